package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.radio.Model;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class SchemaTest {
  private static final Path FILE = Path.of("docs/campaign.schema.json");

  private static List<?> errors(String yaml) throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Files.readString(FILE), InputFormat.JSON);
    return schema.validate(Json.MAPPER.writeValueAsString(new Yaml().load(yaml)), InputFormat.JSON);
  }

  @Test
  void itAcceptsEveryExampleAndRefusesMistakes() throws IOException {
    for (Path file : Labs.files(Path.of("testbed-configs"), ".yaml")) {
      assertThat(errors(Files.readString(file))).as(file.toString()).isEmpty();
    }
    for (String mistake :
        List.of("exchnages: 3", "eta: loud", "sweep: {eta: {from: 1}}", "driver: usb")) {
      assertThat(errors(Labs.SMALL + mistake)).as(mistake).isNotEmpty();
    }
  }

  @Test
  void itAndTheManualHaveEachModel() throws IOException {
    for (Model model : Model.values()) {
      assertThat(errors("conditions: [los]\nradios: {alice: {model: " + model + "}}"))
          .as("%s", model)
          .isEmpty();
      assertThat(Path.of("docs/hardware.md")).content().contains("`" + model + "`");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | {zzzzzzzzzzzz: 1}",
        "/definitions/radio | radios: {a: {zzzzzzzzzzzz: 1}}",
        "/definitions/hardware | radios: {a: {hardware: {zzzzzzzzzzzz: 1}}}",
        "/definitions/condition | conditions: {a: {zzzzzzzzzzzz: 1}}",
        "/definitions/station | stations: {a: {zzzzzzzzzzzz: 1}}",
        "/properties/sweep | sweep: {zzzzzzzzzzzz: 1}"
      })
  void itAndTheManualHaveEachKeyThatTheReaderKnows(String where, String text) throws IOException {
    String message =
        catchThrowableOfType(BadInputException.class, () -> Campaign.parse(text, "f")).getMessage();
    Matcher known = Pattern.compile("Choose from: (.*)\\.").matcher(message);
    assertThat(known.find()).isTrue();
    List<String> keys =
        Arrays.stream(known.group(1).split(", ")).filter(key -> !key.contains(".")).toList();
    assertThat(Json.MAPPER.readTree(FILE.toFile()).at(where + "/properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(keys);
    assertThat(
            Files.readString(Path.of("docs/campaign-file.md"))
                + Files.readString(Path.of("docs/emulated-lab.md")))
        .contains(keys.stream().map(key -> "`" + key + "`").toList());
  }
}
