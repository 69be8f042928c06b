package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.capture.CsiRecording;
import io.rfprint.capture.ReadOptions;
import io.rfprint.dsp.Decibels;
import io.rfprint.report.Table;
import io.rfprint.storage.Json;
import io.rfprint.wifi.ToneSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What {@code frames} prints of channel state information: each report, and then what the file
 * holds.
 */
@API(status = INTERNAL)
public final class CsiReportList {
  private static final String COLUMNS = "%12s %7s %6s %7s %5s %7s %8s  %s";
  private static final int MOST_LISTED = 20;

  private record Row(
      String file,
      long start,
      int antenna,
      int stream,
      String kind,
      int tones,
      @Nullable Integer channel,
      @Nullable Double levelDb,
      @Nullable String transmitter,
      boolean emulated) {}

  private CsiReportList() {}

  /** {@code json} takes each report as an object; without it they are printed as a table. */
  public static void print(
      CsiRecording recording,
      ReadOptions options,
      @Nullable Consumer<JsonNode> json,
      Console console) {
    if (json == null) {
      console.println(recording.path().toString());
      console.println(
          Table.format(
              COLUMNS,
              "number",
              "antenna",
              "stream",
              "kind",
              "tones",
              "channel",
              "level dB",
              "transmitter"));
    }
    recording.forEachReport(
        report -> {
          ToneSet tones = report.tones().set();
          if (!options.keeps(report.transmitter())
              || (options.channel() != null && options.channel() != report.antenna())
              || (options.kind() != null && !options.kind().equals(tones.kind()))) {
            return;
          }
          double levelDb = Decibels.ofPower(report.tones().meanPower());
          if (json != null) {
            json.accept(
                Json.MAPPER.valueToTree(
                    new Row(
                        recording.path().toString(),
                        report.number(),
                        report.antenna(),
                        report.stream(),
                        tones.kind(),
                        tones.size(),
                        report.channel(),
                        Double.isFinite(levelDb) ? levelDb : null,
                        report.transmitter(),
                        recording.emulated())));
          } else {
            console
                .out()
                .println(
                    Table.format(
                        COLUMNS,
                        report.number(),
                        report.antenna(),
                        report.stream(),
                        tones.kind(),
                        tones.size(),
                        Objects.toString(report.channel(), "-"),
                        Double.isFinite(levelDb) ? Table.format("%.1f", levelDb) : "-",
                        Objects.toString(report.transmitter(), "-")));
          }
          console.requireOutOpen();
        },
        console);
    if (json == null) {
      CsiRecording.Contents contents = recording.contents();
      console.println(
          "It holds " + contents.reports() + (contents.reports() == 1 ? " report." : " reports."));
      summarise("senders", contents.senders(), console);
      if (contents.antennas().isEmpty() && !options.keeps(null)) {
        console.println("  None is from a sender in --mac.");
      } else {
        summarise("antennas", contents.antennas(), console);
        summarise("spatial streams", contents.streams(), console);
        summarise("kinds of frame", contents.kinds(), console);
        summarise("WiFi channels", contents.channels(), console);
      }
      console.println("");
    }
  }

  /** The commonest first, each with its count. */
  public static <T> void summarise(String what, Map<T, Long> counts, Console console) {
    console.println(
        "  "
            + what
            + ": "
            + (counts.isEmpty()
                ? "not stated"
                : counts.entrySet().stream()
                    .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
                    .limit(MOST_LISTED)
                    .map(count -> count.getKey() + " (" + count.getValue() + ")")
                    .collect(Collectors.joining(", ")))
            + (counts.size() > MOST_LISTED
                ? " and " + (counts.size() - MOST_LISTED) + " more"
                : ""));
  }
}
