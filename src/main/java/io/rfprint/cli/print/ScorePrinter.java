package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.report.Breakdown;
import io.rfprint.report.ForgeryTable;
import io.rfprint.report.FramesTable;
import io.rfprint.report.Headline;
import io.rfprint.report.Numbers;
import io.rfprint.report.Omission;
import io.rfprint.report.Standings;
import io.rfprint.report.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** An evaluation as tables or as JSON. Both always say whether the radios were emulated. */
@API(status = INTERNAL)
public final class ScorePrinter {
  private record Document(
      String source,
      String across,
      boolean pooled,
      List<Score> results,
      List<Evaluation.Mean> acrossConditions,
      List<Evaluation.Skipped> skipped,
      @Nullable Correlation correlation,
      List<NoiseSweep.Level> addedNoise,
      List<Forgery> forgeries,
      List<ErrorsAtFrames> byFrames,
      List<String> notes) {}

  private static final int WIDTH = 100;
  private static final int MOST_GROUPS = 8;
  private static final int MOST_REASONS = 3;

  private final Evaluation evaluation;
  private final Headline headline;
  private final @Nullable NoiseSweep noise;
  private final Console console;
  private final PrintWriter out;

  public ScorePrinter(Evaluation evaluation, @Nullable NoiseSweep noise, Console console) {
    this.noise = noise;
    this.evaluation = evaluation;
    this.headline = new Headline(evaluation);
    this.console = console;
    this.out = console.out();
  }

  public void json(List<ErrorsAtFrames> byFrames) throws IOException {
    console.json(
        new Document(
            evaluation.source().name().toLowerCase(Locale.ROOT),
            evaluation.across(),
            evaluation.pooled(),
            evaluation.scores(),
            evaluation.acrossConditions(),
            evaluation.skipped(),
            evaluation.correlation(),
            noise == null ? List.of() : noise.levels(),
            evaluation.forgeries(),
            byFrames,
            console.notes()));
  }

  /** The answer first, and then only as much as fits on about one screen. */
  public void tables() {
    say(evaluation.source().sentence());
    paragraph(Verdict.of(evaluation));
    Breakdown kinds = Breakdown.byKind(evaluation);
    if (headline.exists() || kinds.groups().size() == 1) {
      Standings standings = new Standings(headline);
      out.println();
      table(standings.header(), standings.rows());
      say(standings.explanation());
    }
    if (!evaluation.forgeries().isEmpty()) {
      ForgeryTable forgers = new ForgeryTable(evaluation);
      paragraph(ForgeryTable.TITLE + ":");
      Table table = new Table(ForgeryTable.NAMES, forgers.header());
      forgers.rows().forEach(table::add);
      table.print(out, WIDTH);
      say(forgers.explanation());
    }
    if (kinds.groups().size() > 1) {
      breakdown(kinds, kinds.groups().stream().limit(MOST_GROUPS).toList());
      if (kinds.groups().size() <= MOST_GROUPS) {
        star();
      }
    }
    Breakdown.bySetting(evaluation).forEach(sweep -> breakdown(sweep, spread(sweep.groups())));
    if (noise != null) {
      noise(noise);
    }
    List<Omission> omissions = Omission.of(evaluation);
    if (!omissions.isEmpty()) {
      out.println();
      omissions.stream().limit(MOST_REASONS).forEach(omission -> say(omission.sentence(2)));
      if (omissions.size() > MOST_REASONS) {
        say("Other pairs were skipped too; `evaluate --details` lists all.");
      }
    }
  }

  /** Every pair, with what differs in it, and whatever {@link #tables} cut short. */
  public void details() {
    Stream.concat(Stream.of(Breakdown.byKind(evaluation)), Breakdown.bySetting(evaluation).stream())
        .filter(breakdown -> breakdown.groups().size() > MOST_GROUPS)
        .forEach(breakdown -> breakdown(breakdown, breakdown.groups()));
    Map<List<String>, List<Score>> pairs =
        evaluation.scores().stream()
            .collect(
                Collectors.groupingBy(
                    score -> List.of(score.train(), score.test()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    // A heading for each pair keeps long names whole, which columns could not.
    for (List<Score> scores : pairs.values()) {
      Score first = scores.get(0);
      paragraph(
          "Trained in "
              + first.train()
              + ", tested in "
              + first.test()
              + "; differs in "
              + Breakdown.differs(first)
              + ":");
      table(
          List.of(
              "method",
              "balanced",
              "95% interval",
              "accuracy",
              "silhouette",
              "open-set",
              "verif.",
              "frames",
              "power dB",
              "limited"),
          scores.stream().map(ScorePrinter::row).toList());
    }
    out.println();
    star();
    say(
        "The intervals are of balanced accuracy, over frames. Open-set and verif. are the"
            + " equal-error rates, with thresholds chosen on the test frames. The first counts a"
            + " wrong name as a rejection, so its chance is 1 - 1/devices; that of verification is"
            + " 50%. Frames are those in one decision. Power is as sent, over an ordinary"
            + " preamble's. In limited frames a peak was cut.");
    if (evaluation.correlation() != null) {
      paragraph("Silhouette score against accuracy: " + evaluation.correlation() + ".");
    }
    Omission.of(evaluation).forEach(omission -> paragraph(omission.sentence(Integer.MAX_VALUE)));
  }

  public void byFrames(List<ErrorsAtFrames> errors) {
    if (!errors.isEmpty()) {
      FramesTable frames = new FramesTable(headline, errors);
      paragraph(frames.title() + ":");
      table(frames.header(), frames.rows());
      say(frames.explanation());
    }
  }

  public void confusion() {
    for (Score score : evaluation.scores()) {
      List<String> devices = score.confusion().devices();
      paragraph(
          score.method() + ", trained in " + score.train() + ", tested in " + score.test() + ":");
      table(
          Stream.concat(Stream.of("sent by \\ named"), devices.stream()).toList(),
          IntStream.range(0, devices.size())
              .mapToObj(
                  row ->
                      Stream.concat(
                              Stream.of(devices.get(row)),
                              score.confusion().counts().get(row).stream().map(String::valueOf))
                          .toList())
              .toList());
    }
  }

  private static List<String> row(Score score) {
    return List.of(
        score.method(),
        Numbers.percent(score.balancedAccuracy()),
        Numbers.percent(score.balancedAccuracyInterval()),
        Numbers.percent(score.accuracy()),
        Numbers.fixed(score.silhouette(), 3),
        Numbers.errorRate(score.eer()),
        Numbers.errorRate(score.verificationEer()),
        String.valueOf(score.frames()),
        Numbers.decibels(score.power()),
        Numbers.percent(score.limited()));
  }

  private void breakdown(Breakdown whole, List<Breakdown.Group> shown) {
    Breakdown part = new Breakdown(whole.by(), whole.title(), shown);
    paragraph(
        whole.title()
            + (shown.size() < whole.groups().size()
                ? " ("
                    + shown.size()
                    + " of "
                    + whole.groups().size()
                    + " rows; --details gives all):"
                : ":"));
    table(part.header(headline.methods()), part.rows(headline.methods()));
  }

  /** Evenly spaced, with the first and the last. */
  private static List<Breakdown.Group> spread(List<Breakdown.Group> groups) {
    return groups.size() <= MOST_GROUPS
        ? groups
        : IntStream.range(0, MOST_GROUPS)
            .mapToObj(n -> groups.get(n * (groups.size() - 1) / (MOST_GROUPS - 1)))
            .toList();
  }

  private void noise(NoiseSweep sweep) {
    List<String> methods = headline.means().stream().map(Evaluation.Mean::method).toList();
    List<List<String>> rows = new ArrayList<>();
    for (NoiseSweep.Level level : sweep.levels()) {
      List<String> cells = new ArrayList<>(List.of(Numbers.plain(level.snrDb())));
      methods.forEach(method -> cells.add(Numbers.percent(level.mean(method).balancedAccuracy())));
      cells.add(Numbers.percent(level.noisier()));
      rows.add(cells);
    }
    paragraph("Balanced accuracy with added noise, " + headline.scope() + ":");
    table(
        Stream.of(List.of("SNR dB"), methods, List.of("already noisier"))
            .flatMap(List::stream)
            .toList(),
        rows);
  }

  private void star() {
    if (!evaluation.scores().stream().allMatch(Score::acrossConditions)) {
      say(Breakdown.STAR);
    }
  }

  private void table(List<String> header, List<List<String>> rows) {
    Table table = new Table(1, header);
    rows.forEach(table::add);
    table.print(out, WIDTH);
  }

  private void paragraph(String text) {
    out.println();
    say(text);
  }

  private void say(String text) {
    TerminalText.wrapped(Console.printable(text), WIDTH).forEach(out::println);
  }
}
