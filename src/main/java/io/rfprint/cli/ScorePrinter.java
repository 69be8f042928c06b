package io.rfprint.cli;

import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.report.Numbers;
import io.rfprint.report.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An evaluation as tables or as JSON. Both always say whether the radios were emulated. */
final class ScorePrinter {
  private record Document(
      String source,
      List<Score> results,
      List<Evaluation.Mean> acrossConditions,
      @Nullable Correlation correlation,
      List<NoiseSweep.Level> addedNoise,
      List<String> notes) {}

  private final Evaluation evaluation;
  private final @Nullable NoiseSweep noise;
  private final Console console;
  private final PrintWriter out;

  ScorePrinter(Evaluation evaluation, @Nullable NoiseSweep noise, Console console) {
    this.noise = noise;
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
            evaluation.correlation(),
            noise == null ? List.of() : noise.levels(),
            console.notes()));
  }

  void tables() {
    out.println(evaluation.source().sentence());
    out.println();
    Table table =
        new Table(
            3,
            "method",
            "train",
            "test",
            "silhouette",
            "accuracy",
            "frames",
            "EER",
            "power dB",
            "limited",
            "");
    for (Score score : evaluation.scores()) {
      table.add(
          score.method(),
          score.train(),
          score.test(),
          Table.format("%.3f", score.silhouette()),
          Numbers.percent(score.accuracy()),
          String.valueOf(score.frames()),
          Numbers.errorRate(score.eer()),
          Table.format("%+.1f", Decibels.ofPower(score.power())),
          Numbers.percent(score.limited()),
          score.acrossConditions() ? "" : "*");
    }
    table.print(out);
    out.println();
    if (!evaluation.scores().stream().allMatch(Score::acrossConditions)) {
      out.println("* Within one condition, a score cannot tell a device from its position.");
    }
    out.println(
        "frames: in each decision. EER: the equal-error rate, with each device in turn as an"
            + " intruder.");
    out.println("power: as sent, over an ordinary preamble's. limited: frames whose peak was cut.");
    means();
    if (evaluation.correlation() != null) {
      console.println("\nSilhouette score against accuracy: " + evaluation.correlation() + ".");
    }
    if (noise != null) {
      noise(noise);
    }
    console.println("\n" + Verdict.of(evaluation));
  }

  private void noise(NoiseSweep sweep) {
    List<String> methods = evaluation.headline().stream().map(Evaluation.Mean::method).toList();
    out.println(
        "\nAccuracy with added noise, "
            + (evaluation.acrossConditions().isEmpty()
                ? "within one condition:\n"
                : "across conditions:\n"));
    Table table =
        new Table(
            0,
            Stream.of(List.of("SNR dB"), methods, List.of("already noisier"))
                .flatMap(List::stream)
                .toList());
    for (NoiseSweep.Level level : sweep.levels()) {
      List<String> cells = new ArrayList<>(List.of(Numbers.plain(level.snrDb())));
      methods.forEach(method -> cells.add(Numbers.percent(level.mean(method).accuracy())));
      cells.add(Numbers.percent(level.noisier()));
      table.add(cells);
    }
    table.print(out);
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
      Table table = new Table(1, "method", "silhouette", "accuracy", "frames", "EER");
      means.forEach(
          mean ->
              table.add(
                  mean.method(),
                  Table.format("%.3f", mean.silhouette()),
                  Numbers.percent(mean.accuracy()),
                  String.valueOf(mean.frames()),
                  Numbers.errorRate(mean.eer())));
      table.print(out);
    }
  }
}
