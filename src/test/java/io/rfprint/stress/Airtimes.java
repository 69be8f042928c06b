package io.rfprint.stress;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * What scripts/airtimes runs: accuracy on radios of one batch, against the symbols of an exchange.
 */
public final class Airtimes {
  private static final String NEXT_DAY = "pause: 24 h, power_cycle: true, warm_up: 30 min";
  private static final String METHODS =
      "cfo,radiometric,wcr,trc,trc+cfo,wcr+cfo,wcr:smoothing=fitted+cfo+radiometric,"
          + "wcr:smoothing=fitted+cfo+radiometric:frames=4";

  private final Map<String, Map<String, SummaryStatistics>> rows = new LinkedHashMap<>();

  private Airtimes() {}

  public static void main(String[] args) throws IOException {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 1;
    Airtimes study = new Airtimes();
    for (int seed = first; seed < first + seeds; seed++) {
      for (int symbols : List.of(2, 8, 16, 40, 64)) {
        study.measure(seed, symbols, 8, "", Map.of(symbols + " symbols", NEXT_DAY));
      }
      study.measure(seed, 40, 30, "", Map.of("40 symbols, 30 devices", NEXT_DAY));
      study.measure(seed, 40, 8, ", unit: same", Map.of("40 symbols, identical radios", NEXT_DAY));
      study.measure(
          seed,
          40,
          9,
          "",
          new TreeMap<>(
              Map.of(
                  "40 symbols, a cold start",
                  "power_cycle: true",
                  "40 symbols, another Alice",
                  "alice: rx2, warm_up: 30 min")));
    }
    LookAlikes.print("test", study.rows, first, seeds);
  }

  /** A ninth device is the reference. */
  private void measure(
      int seed, int symbols, int devices, String hardware, Map<String, String> tests)
      throws IOException {
    StringBuilder text =
        new StringBuilder(
            "seed: " + seed + "\nsymbols: " + symbols + "\nexchanges: " + (devices > 9 ? 20 : 40));
    text.append(
        "\nmethods: [wcr, trc]\nhardware: {preset: look-alike}\nradios:\n  alice: {model: B210}\n");
    text.append(devices == 9 ? "  rx2: {model: B210}\n" : "");
    for (int n = 1; n <= devices; n++) {
      text.append(
          "  d" + n + ": {model: B205mini, hardware: {preset: look-alike" + hardware + "}}\n");
    }
    text.append("conditions:\n  train: {place: los}\n");
    tests.forEach((name, keys) ->
        text.append(
            "  '"
                + name.replace(",", ";")
                + "': {place: nlos, line_of_sight: false, "
                + keys
                + "}\n"));
    Path folder = Files.createTempDirectory("rfprint-airtimes");
    try {
      Labs.capture(text.toString(), folder);
      add(folder, "", devices == 9 ? List.of("--exclude", "device=d9") : List.of());
      if (devices == 9) {
        add(
            folder,
            ", with a reference",
            List.of("--reference", "d9", "--test", "40 symbols; another Alice"));
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private void add(Path folder, String suffix, List<String> flags) throws IOException {
    for (JsonNode score : LookAlikes.scores(folder, METHODS, flags.toArray())) {
      rows.computeIfAbsent(
              score.get("test").asText().replace(";", ",") + suffix, added -> new LinkedHashMap<>())
          .computeIfAbsent(
              "`" + score.get("method").asText().replace(":reference=d9", "") + "`",
              added -> new SummaryStatistics())
          .addValue(100 * score.get("accuracy").asDouble());
    }
  }
}
