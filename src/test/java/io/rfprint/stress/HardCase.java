package io.rfprint.stress;

import io.rfprint.Progress;
import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import io.rfprint.feature.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The lab of testbed-configs/paper-emulated.yaml with one thing changed.
 *
 * @param settings more keys of the campaign, as YAML
 * @param hardware every radio's
 * @param room both conditions' keys
 */
record HardCase(
    String name, int devices, int exchanges, String settings, String hardware, String room) {
  private static final String OFFICE = "channel: D";
  private static final String LOUDER = "sweep: {tx_gain_change: [0 dB, 6 dB]}";

  static final List<HardCase> ALL =
      List.of(
          inRoom("none", OFFICE),
          inRoom("`channel: flat`", "channel: flat"),
          inRoom("`channel: B`", "channel: B"),
          inRoom("`channel: E`", "channel: E"),
          inRoom("`snr: 15 dB`", OFFICE + ", snr: 15 dB"),
          // A fingerprint is one filter over another, so its ripple is √2 times each one's.
          new HardCase(
              "`ripple: 7.1%`, the paper's 10% in all", 5, 100, "", "ripple: 7.1%", OFFICE),
          new HardCase("`ripple: 2%`", 5, 100, "", "ripple: 2%", OFFICE),
          inRoom("`motion: 1`, `doppler: 30 Hz`", OFFICE + ", motion: 1, doppler: 30 Hz"),
          new HardCase("`turnaround: 20 ms`", 5, 100, "turnaround: 20 ms", "", OFFICE),
          new HardCase("6 dB more transmit gain in the test", 5, 60, LOUDER, "", OFFICE),
          new HardCase("20 devices", 20, 30, "", "", OFFICE));

  private static HardCase inRoom(String name, String room) {
    return new HardCase(name, 5, 100, "", "", room);
  }

  /** The campaign's file. Three devices in five are B205minis, and the others N210s. */
  String campaign(int seed) {
    StringBuilder radios = new StringBuilder(radio("alice", "B210"));
    for (int n = 0; n < devices; n++) {
      radios.append(radio("device" + (n + 1), n % 5 < 3 ? "B205mini" : "N210"));
    }
    return String.format(
        Locale.ROOT,
        """
        seed: %d
        exchanges: %d
        %s
        radios:
        %sconditions:
          los: {%s}
          nlos: {%5$s}
        """,
        seed,
        exchanges,
        settings,
        radios,
        room);
  }

  /** Captures it into an empty folder, and gives each method's mean across the two places. */
  List<Evaluation.Mean> score(int seed, List<Method> methods, Path folder) throws IOException {
    if (!Campaign.parse(campaign(seed), name).run(folder).complete()) {
      throw new IllegalStateException(name + " did not complete with seed " + seed);
    }
    Protocol protocol = new Protocol(methods, conditions("0dB"), conditions("6dB"), true);
    return Evaluation.of(Dataset.open(folder), protocol, Progress.SILENT).acrossConditions();
  }

  private List<String> conditions(String gainChange) {
    String swept = settings.equals(LOUDER) ? " tx_gain_change=" + gainChange : "";
    return List.of("los" + swept, "nlos" + swept);
  }

  private String radio(String radio, String model) {
    return "  " + radio + ": {model: " + model + ", hardware: {" + hardware + "}}\n";
  }
}
