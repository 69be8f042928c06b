package io.rfprint.cli;

import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** An evaluation as tables or as JSON. Both always say whether the radios were emulated. */
final class ScorePrinter {
  private record Document(
      String source,
      List<Score> results,
      List<Evaluation.Mean> acrossConditions,
      List<String> notes) {}

  private final Evaluation evaluation;
  private final Console console;
  private final PrintWriter out;

  ScorePrinter(Evaluation evaluation, Console console) {
    this.evaluation = evaluation;
    this.console = console;
    this.out = console.out();
  }

  void json() throws IOException {
    console.json(
        new Document(
            evaluation.source().name().toLowerCase(Locale.ROOT),
            evaluation.scores(),
            evaluation.acrossConditions(),
            console.notes()));
  }

  void tables() {
    out.println(
        switch (evaluation.source()) {
          case EMULATED -> "These figures come from EMULATED radios, not from real ones.";
          case RECORDED ->
              "These figures come from recordings, none of which is marked as emulated.";
          case MIXED -> "These figures MIX emulated radios with other recordings.";
        });
    out.println();
    Table table =
        new Table(
            3, "method", "train", "test", "silhouette", "accuracy", "power dB", "limited", "");
    for (Score score : evaluation.scores()) {
      table.add(
          score.method(),
          score.train(),
          score.test(),
          Table.format("%.3f", score.silhouette()),
          percent(score.accuracy()),
          Table.format("%+.1f", Decibels.ofPower(score.power())),
          percent(score.limited()),
          score.acrossConditions() ? "" : "*");
    }
    table.print(out);
    out.println();
    if (!evaluation.scores().stream().allMatch(Score::acrossConditions)) {
      out.println("* Within one condition, a score cannot tell a device from its position.");
    }
    out.println("power: as sent, over an ordinary preamble's. limited: frames whose peak was cut.");
    means();
  }

  void confusion() {
    for (Score score : evaluation.scores()) {
      List<String> devices = score.confusion().devices();
      out.println(
          Console.printable(
              "\n"
                  + score.method()
                  + ", trained in "
                  + score.train()
                  + ", tested in "
                  + score.test()
                  + ":"));
      Table table =
          new Table(1, Stream.concat(Stream.of("sent by \\ named"), devices.stream()).toList());
      for (int row = 0; row < devices.size(); row++) {
        table.add(
            Stream.concat(
                    Stream.of(devices.get(row)),
                    score.confusion().counts().get(row).stream().map(String::valueOf))
                .toList());
      }
      table.print(out);
    }
  }

  private void means() {
    List<Evaluation.Mean> means = evaluation.acrossConditions();
    if (!means.isEmpty() && means.get(0).pairs() > 1) {
      out.println("\nMean over the " + means.get(0).pairs() + " pairs of different conditions:\n");
      Table table = new Table(1, "method", "silhouette", "accuracy");
      means.forEach(
          mean ->
              table.add(
                  mean.method(),
                  Table.format("%.3f", mean.silhouette()),
                  percent(mean.accuracy())));
      table.print(out);
    }
  }

  /** Never rounds up to 100%, which would claim that no frame was named wrongly. */
  private static String percent(double fraction) {
    return Table.format("%.1f%%", fraction < 1 ? Math.min(99.9, 100 * fraction) : 100.0);
  }
}
