package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.rfprint.Labs;
import io.rfprint.SharedData;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DemoTest {
  private Path demo;
  private JsonNode scores;

  @BeforeAll
  void runTheDemo(@TempDir Path folder) throws IOException {
    demo = folder;
    scores = Cli.run("demo", "--out", demo, "--json").figures();
  }

  @Test
  void rcSurvivesAChangeOfChannelAndRawDoesNot() {
    Map<String, Double> accuracy = new HashMap<>();
    scores
        .get("results")
        .forEach(r ->
            accuracy.put(
                r.get("method").asText()
                    + " "
                    + r.get("train").asText()
                    + " "
                    + r.get("test").asText(),
                r.get("accuracy").asDouble()));
    assertThat(accuracy).hasSize(44);
    for (String pair : List.of(" los nlos", " nlos los")) {
      assertThat(accuracy.get("rc" + pair)).isGreaterThan(0.95);
      assertThat(accuracy.get("trc" + pair)).isGreaterThan(accuracy.get("rc" + pair));
      assertThat(accuracy.get("raw" + pair)).isLessThan(0.7);
    }
  }

  @Test
  void evaluateRepeatsItsNumbersAndBothSayEmulated() throws IOException {
    assertThat(Cli.run("evaluate", demo, "--by-frames", "--json").figures()).isEqualTo(scores);
    assertThat(demo.resolve("report.html"))
        .content()
        .contains("EMULATED", "hold up best across places");
    assertThat(scores.get("source").asText()).isEqualTo("emulated");
    assertThat(Cli.run("evaluate", demo, "--method", "RC", "--confusion").succeeded().out())
        .contains(
            "EMULATED",
            "cannot tell a device from its position",
            "+3.0",
            "rc, trained in los, tested in nlos");
  }

  @Test
  void theReportShowsTrcsPowerAndAirtimeBesideRcs() throws IOException {
    String text =
        Files.readString(demo.resolve("report.html"))
            .replaceAll("<[^>]*>", " ")
            .replaceAll("\\s+", " ");
    // Two symbols of 3.2 µs in the challenge and in the block; trc also reads the reply's L-LTF.
    assertThat(text)
        .containsPattern(" rc \\+3\\.0 [^+]{1,20}% 12\\.8 ")
        .containsPattern(" trc \\+3\\.0 [^+]{1,20}% 19\\.2 ");
  }

  @Test
  void itStillPrintsTheReleasedJsonKeys() throws IOException {
    Released.keysAreKept("demo", scores);
  }

  @Test
  void theChartsHaveAllOfMicrosValues() throws IOException {
    List<String> rows =
        Files.readAllLines(demo.resolve("report-figures/fingerprint-micro-los.csv"));
    for (String part : List.of("amplitude error", "phase error")) {
      assertThat(rows)
          .filteredOn(row -> row.startsWith("device3,") && row.contains(part))
          .hasSize(52);
    }
  }

  @Test
  void everyChartAndEveryRowOfItsTableNamesAMethod() throws IOException {
    String method = "(raw|sl|cr|pc|rc|wl|dolos|micro|wcr|wrc|trc)";
    Pattern cell = Pattern.compile("(^|,)" + method + ",|^least-squares line|^chance,");
    assertThat(Labs.files(demo.resolve("report-figures"), ".svg"))
        .hasSizeGreaterThan(40)
        .allSatisfy(svg -> {
          assertThat(svg).content().containsPattern(">" + method + "[:<]");
          assertThat(Files.readAllLines(FileNames.withExtension(svg, "csv")).stream().skip(1))
              .allMatch(cell.asPredicate());
        });
  }

  @Test
  void metadataIsValidSigmf() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(
                Files.readString(SharedData.path("data/sigmf/sigmf-schema.json")),
                InputFormat.JSON);
    assertThat(schema.validate("{\"global\": {}}", InputFormat.JSON)).isNotEmpty();
    String formats = Files.readString(Path.of("docs/formats.md"));
    assertThat(Labs.files(demo, ".sigmf-meta"))
        .hasSize(20)
        .allSatisfy(meta -> {
          String text = Files.readString(meta);
          assertThat(schema.validate(text, InputFormat.JSON)).isEmpty();
          assertThat(Json.MAPPER.readTree(text).at("/global/core:extensions/0/name").asText())
              .isEqualTo("rfprint");
          assertThat(formats)
              .contains(
                  Pattern.compile("rfprint:\\w+")
                      .matcher(text)
                      .results()
                      .map(r -> r.group())
                      .distinct()
                      .toList());
        });
  }

  @Test
  void theReceiverFindsEachReplyWhereItsAnnotationSays() throws IOException {
    for (Path meta : Labs.files(demo, ".sigmf-meta")) {
      // Between two paths of nearly one strength, the choice can fall either way.
      assertThat(values(Cli.run("frames", meta, "--json").json(), "start"))
          .as(meta.toString())
          .hasSize(200)
          .containsExactly(
              values(Json.MAPPER.readTree(meta.toFile()).get("annotations"), "core:sample_start"),
              within(2.0));
    }
  }

  private static double[] values(JsonNode document, String key) {
    return document.findValues(key).stream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
