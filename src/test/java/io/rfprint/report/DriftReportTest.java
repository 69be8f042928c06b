package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report of days and temperatures, on a campaign whose logs are given times. */
class DriftReportTest {
  private static final String LAB =
      """
      exchanges: 50
      methods: [wcr]
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: B205mini}
        c: {model: B205mini}
      conditions: [mon, tue]
      """;

  @TempDir Path folder;

  @Test
  void withoutTimesOrTemperaturesThereIsNoDrift() throws IOException {
    assertThat(report(Labs.capture(LAB, folder.resolve("lab")))).doesNotContain(">Drift<");
  }

  @Test
  void eachStretchHasTheTimeTemperatureAndOffsetOfItsFrames() throws IOException {
    Path lab = Labs.capture(LAB.replace("50", "200"), folder.resolve("lab"));
    List<Path> logs = Labs.files(lab, "exchanges.jsonl");
    // The second condition's frames are the earlier ones.
    stamp(logs.get(0), "2025-03-05T00:00:00Z", 40);
    stamp(logs.get(1), "2025-03-01T00:00:00Z", 30);
    assertThat(report(lab)).contains(">Drift<");

    List<CSVRecord> rows =
        csv("drift").stream()
            .filter(row ->
                row.get("measure").equals("carrier_offset_hz") && row.get("device").equals("b"))
            .toList();
    assertThat(column(rows, "seconds"))
        .containsExactly(
            new double[] {49.5, 149.5, 4 * 86400 + 49.5, 4 * 86400 + 149.5}, within(1e-3));
    assertThat(column(rows, "sensor_c"))
        .containsExactly(new double[] {34.95, 44.95, 44.95, 54.95}, within(1e-6));
    double heardHz =
        Json.MAPPER
            .readTree(logs.get(1).resolveSibling("02-b.sigmf-meta").toFile())
            .findValues("cfo_hz")
            .stream()
            .limit(100)
            .mapToDouble(JsonNode::asDouble)
            .average()
            .orElseThrow();
    assertThat(column(rows, "value")[0]).isCloseTo(heardHz, within(2.0));
    assertThat(csv("drift-carrier-time")).hasSize(3 * 4);
    assertThat(column(csv("drift-wcr-time"), "time (days since the first frame)")[2])
        .isCloseTo(4, within(0.01));
  }

  @Test
  void devicesThatSwapTheirHardwareMoveByTheDistanceBetweenThem() throws IOException {
    Path lab = Labs.capture(LAB, folder.resolve("lab"));
    List<Dataset.Entry> entries = Dataset.open(lab).entries();
    Path manifest =
        manifest(
            "temperature",
            entries.get(0),
            "a,20",
            entries.get(1),
            "b,20",
            entries.get(3),
            "b,35",
            entries.get(4),
            "a,35");
    report(manifest, "--across", "temperature");
    List<CSVRecord> rows = csv("drift-wcr-temperature");
    assertThat(rows).hasSize(2 * 2);
    for (CSVRecord row : rows) {
      assertThat(Double.parseDouble(row.get("distance from the first stretch (%)")))
          .isCloseTo(
              row.get("temperature (°C, of the room)").equals("35.0") ? 100 : 0, within(15.0));
    }
    assertThat(folder.resolve("r-figures/drift-wcr-time.csv")).doesNotExist();

    // They are told apart at one temperature, and taken for each other at the other.
    assertThat(csv("accuracy-wcr"))
        .extracting(row ->
            row.get("trained in temperature")
                + ">"
                + row.get("tested in temperature")
                + " "
                + Math.round(Double.parseDouble(row.get(2))))
        .containsExactly("20>20 100", "20>35 0", "35>20 0", "35>35 100");
  }

  @Test
  void noiseIsNotTakenForDrift() throws IOException {
    Path lab =
        Labs.capture(
            LAB.replace("50", "200")
                .replace("[mon, tue]", "[mon]")
                .replace("B205mini}", "B205mini, hardware: {ripple: 0.3%}}"),
            folder.resolve("lab"));
    stamp(Labs.files(lab, "exchanges.jsonl").get(0), "2025-03-01T00:00:00Z", 30);
    report(lab);
    assertThat(
            DoubleStream.of(column(csv("drift-wcr-time"), "distance from the first stretch (%)"))
                    .sum()
                / 3)
        .isLessThan(20);
  }

  @Test
  void everyOtherFactorHasAHeatMapToo() throws IOException {
    report(Labs.capture(LAB + "repeats: 2\n", folder.resolve("lab")));
    assertThat(csv("accuracy-by-repeat-wcr"))
        .extracting(row -> row.get("trained in repeat") + ">" + row.get("tested in repeat"))
        .containsExactly("1>1", "1>2", "2>1", "2>2");
  }

  /** Each device's n-th stored frame comes n seconds after the start, and n/10 °C warmer. */
  private static void stamp(Path log, String start, double celsius) throws IOException {
    Map<String, Integer> stored = new HashMap<>();
    List<String> lines = new ArrayList<>();
    lines.add("{\"device\":\"b\",\"sequence\":0,\"time\":\"2020-01-01T00:00:00Z\"}");
    for (String text : Files.readAllLines(log)) {
      ObjectNode line = (ObjectNode) Json.MAPPER.readTree(text);
      boolean kept = !line.has("failure") && !line.get("calibration").asBoolean();
      int n = kept ? stored.merge(line.get("device").asText(), 1, Integer::sum) - 1 : -500;
      line.put("time", Instant.parse(start).plusSeconds(n).toString())
          .put("temperature_c", celsius + n / 10.0);
      lines.add(line.toString());
    }
    Files.write(log, lines);
  }

  private Path manifest(String column, Object... entriesAndCells) throws IOException {
    StringBuilder text = new StringBuilder("file,device," + column + ",condition\n");
    for (int n = 0; n < entriesAndCells.length; n += 2) {
      text.append(
          ((Dataset.Entry) entriesAndCells[n]).recording().path()
              + ","
              + entriesAndCells[n + 1]
              + ",lab\n");
    }
    return Files.writeString(folder.resolve("dataset.csv"), text);
  }

  private String report(Object... args) throws IOException {
    Path page = folder.resolve("r.html");
    Cli.run(
            Stream.concat(
                    Stream.of("evaluate", "--method", "wcr", "--no-intruders", "--report", page),
                    Stream.of(args))
                .toArray())
        .succeeded();
    return Files.readString(page);
  }

  private List<CSVRecord> csv(String figure) throws IOException {
    return Written.csv(folder.resolve("r-figures/" + figure + ".csv"));
  }

  private static double[] column(List<CSVRecord> rows, String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }
}
