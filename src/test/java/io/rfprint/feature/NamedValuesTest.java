package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.OwnPlugins;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NamedValuesTest {
  private Path campaign;
  private OwnPlugins own;
  @TempDir Path folder;

  /** RC's first amplitudes over its last, under the names that its setting lists. */
  public record Named(List<String> valueNames) implements Method {
    public Named() {
      this(List.of("tilt"));
    }

    @Override
    public String name() {
      return "named";
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.RC);
    }

    @Override
    public List<String> settings() {
      return List.of("names");
    }

    @Override
    public Method with(String setting, String value) {
      return new Named(List.of(value.split("/")));
    }

    @Override
    public double[] extract(Observation observation) {
      return IntStream.range(0, valueNames.size())
          .mapToDouble(n ->
              observation.tones(Part.RC).amplitude(-26 + 3 * n)
                  / observation.tones(Part.RC).amplitude(26))
          .toArray();
    }
  }

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    campaign = Labs.capture(Labs.SMALL, shared);
    own = OwnPlugins.of(shared, Method.class, Named.class.getName());
  }

  private Path extract(String method, String name) throws IOException {
    own.run("extract", campaign, "--method", method, "--out", folder.resolve(name)).succeeded();
    return folder.resolve(name);
  }

  private JsonNode scores(Path input, String method) throws IOException {
    return ((ObjectNode) own.run("evaluate", input, "--method", method, "--json").figures())
        .without("notes");
  }

  @ParameterizedTest
  @CsvSource({
    "named, csv",
    "named, npz",
    "named:names=power/value_power/k1/=sum(a1)/a b/é, csv",
    "named:names=power/value_power/k1/=sum(a1)/a b/é, npz"
  })
  void aFileScoresAsItsRecordingsDoAndIsReplaced(String method, String extension)
      throws IOException {
    extract(method, "f." + extension);
    assertThat(scores(extract(method, "f." + extension), method))
        .isEqualTo(scores(campaign, method));
  }

  @Test
  void aColumnHasItsValuesNameUnlessThatIsTakenOrAFormula() throws IOException {
    assertThat(
            Files.readAllLines(extract("named:names=tilt/power/value_power/-1+1/factor_a", "f.csv"))
                .get(0))
        .endsWith(",kind,tilt,value_value_power,value_power,'-1+1,value_factor_a");
  }

  @Test
  void aSingleValueIsNotNormalisedAway() throws IOException {
    assertThat(
            Files.readAllLines(extract("named", "f.csv")).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.substring(row.lastIndexOf(',') + 1))))
        .doesNotHaveDuplicates()
        .isNotEmpty()
        .allSatisfy(ratio -> assertThat(ratio).isBetween(0.2, 5.0));
  }

  @Test
  void aFileWithAUsersOwnColumnIsNotReplaced() throws IOException {
    Path file = extract("named", "f.csv");
    Files.write(file, Files.readAllLines(file).stream().map(row -> row + ",mine").toList());
    own.run("extract", campaign, "--method", "named", "--out", file).refused("--force");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.csv", "f.npz"})
  void aFileWithoutItsMethodsJarIsScoredAsImported(String name) throws IOException {
    JsonNode headline =
        Cli.run("evaluate", extract("named", name), "--json").json().at("/across_conditions/0");
    assertThat(headline.get("imported").asBoolean()).isTrue();
    assertThat(headline.get("silhouette"))
        .isEqualTo(scores(campaign, "named").at("/across_conditions/0/silhouette"));
  }

  @Test
  void theReportShowsEachValueByName() throws IOException {
    Path page = folder.resolve("r.html");
    own.run("evaluate", campaign, "--method", "named", "--report", page).succeeded();
    assertThat(folder.resolve("r-figures/fingerprint-named-los.csv")).content().contains(",tilt,");
  }
}
