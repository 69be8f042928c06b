package io.rfprint.stress;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** What scripts/look-alikes runs: every method on radios of one batch, as their lab changes. */
public final class LookAlikes {
  private static final int DEVICES = 8;
  private static final String METHODS =
      "raw,sl,cr,pc,rc,wl,dolos,micro,wcr,wrc,trc,cfo,radiometric,raw+cfo,trc+cfo,wcr+cfo";

  /** Each column, with the keys of its condition. They are captured in this order. */
  private static final List<List<String>> TESTS =
      List.of(
          List.of("another room", "place: nlos, line_of_sight: false"),
          List.of("and 35 °C", "place: nlos, line_of_sight: false, temperature: 35"),
          List.of("and another Alice", "place: nlos, line_of_sight: false, alice: rx2"),
          List.of("and a cold start", "place: nlos, line_of_sight: false, power_cycle: true"),
          List.of(
              "and the next day",
              "place: nlos, line_of_sight: false, pause: 24 h, power_cycle: true, warm_up: 30 min"),
          List.of("the next day in the same room", "place: los"));

  private static final int OTHER_ALICE = 2;

  private LookAlikes() {}

  public static void main(String[] args) throws IOException {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 1;
    Map<String, Map<String, SummaryStatistics>> rows = new LinkedHashMap<>();
    for (int seed = first; seed < first + seeds; seed++) {
      Path folder = Files.createTempDirectory("rfprint-look-alikes");
      try {
        Labs.capture(campaign(seed), folder);
        for (JsonNode score : scores(folder, METHODS, "--exclude", "device=anchor")) {
          add(
              rows,
              score,
              TESTS.get(Integer.parseInt(score.get("test").asText().substring(4))).get(0));
        }
        for (JsonNode score :
            scores(folder, METHODS, "--reference", "anchor", "--test", "test" + OTHER_ALICE)) {
          add(rows, score, "another Alice, with a reference");
        }
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    }
    print("method", rows, first, seeds);
  }

  /** As Markdown, with each cell's mean and standard error. */
  static void print(
      String corner, Map<String, Map<String, SummaryStatistics>> rows, int first, int seeds) {
    System.out.printf(
        Locale.ROOT, "EMULATED radios, seeds %d to %d, in percent.%n%n", first, first + seeds - 1);
    Set<String> columns = rows.values().iterator().next().keySet();
    System.out.println("| " + corner + " | " + String.join(" | ", columns) + " |");
    System.out.println("|---".repeat(columns.size() + 1) + "|");
    rows.forEach((method, cells) ->
        System.out.println(
            columns.stream()
                .map(cells::get)
                .map(cell ->
                    cell == null
                        ? ""
                        : String.format(
                            Locale.ROOT,
                            "%.1f ± %.1f",
                            cell.getMean(),
                            cell.getStandardDeviation() / Math.sqrt((double) cell.getN())))
                .collect(Collectors.joining(" | ", "| " + method + " | ", " |"))));
  }

  private static String campaign(int seed) {
    StringBuilder text =
        new StringBuilder("seed: " + seed + "\nexchanges: 100\nhardware: {preset: look-alike}\n");
    text.append(
        "radios:\n  alice: {model: B210}\n  rx2: {model: B210}\n  anchor: {model: B205mini}\n");
    for (int n = 1; n <= DEVICES; n++) {
      text.append("  device" + n + ": {model: B205mini}\n");
    }
    text.append("conditions:\n  train: {place: los}\n");
    for (int n = 0; n < TESTS.size(); n++) {
      text.append("  test" + n + ": {" + TESTS.get(n).get(1) + "}\n");
    }
    return text.toString();
  }

  static List<JsonNode> scores(Path folder, String methods, Object... flags) throws IOException {
    Stream<Object> common =
        Stream.of(
            "evaluate",
            folder,
            "--method",
            methods,
            "--train",
            "train",
            "--across",
            "condition",
            "--no-intruders",
            "--json");
    return Cli.run(Stream.concat(common, Stream.of(flags)).toArray())
        .succeeded()
        .json()
        .get("results")
        .valueStream()
        .filter(score -> !score.get("test").asText().equals("train"))
        .toList();
  }

  private static void add(
      Map<String, Map<String, SummaryStatistics>> rows, JsonNode score, String column) {
    rows.computeIfAbsent(
            "`" + score.get("method").asText().replace(":reference=anchor", "") + "`",
            added -> new LinkedHashMap<>())
        .computeIfAbsent(column, added -> new SummaryStatistics())
        .addValue(100 * score.get("accuracy").asDouble());
  }
}
