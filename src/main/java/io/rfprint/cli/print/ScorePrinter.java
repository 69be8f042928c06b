package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.AtTrainFrames;
import io.rfprint.evaluation.Comparison;
import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.report.Findings;
import io.rfprint.report.Headline;
import io.rfprint.report.Omission;
import io.rfprint.report.ScoreTables;
import io.rfprint.report.Table;
import io.rfprint.report.Verdict;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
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
      List<Comparison> comparisons,
      List<AtTrainFrames> byTrainFrames,
      List<String> cautions,
      List<String> notes) {}

  private static final int WIDTH = 100;
  private static final int MOST_ROWS = 8;
  private static final int MOST_REASONS = 3;

  private final Findings findings;
  private final Evaluation evaluation;
  private final ScoreTables tables;
  private final @Nullable NoiseSweep noise;
  private final Console console;
  private final PrintWriter out;

  public ScorePrinter(Findings findings, Console console) {
    this.findings = findings;
    this.noise = findings.noise();
    this.evaluation = findings.evaluation();
    this.tables = new ScoreTables(new Headline(evaluation));
    this.console = console;
    this.out = console.out();
  }

  /** What {@code --json} prints. */
  public Object document(List<ErrorsAtFrames> byFrames) {
    return new Document(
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
        findings.comparisons(),
        findings.byTrainFrames(),
        evaluation.cautions(),
        console.notes());
  }

  /** The answer first, and then only as much as fits on about one screen. */
  public void tables() {
    say(evaluation.source().sentence());
    paragraph(Verdict.of(evaluation));
    Optional<Table> standings = tables.standings();
    if (standings.isPresent()) {
      out.println();
      body(standings.get());
    }
    if (comparesAtOnce()) {
      tables.comparisons(findings.comparisons()).ifPresent(this::table);
    } else if (tables.comparisons(findings.comparisons()).isPresent()) {
      say("--details gives the p-value of each method against the best.");
    }
    ScoreTables.whyUntested(findings.comparisons()).ifPresent(this::say);
    tables.byTrainFrames(findings.byTrainFrames()).ifPresent(this::table);
    tables.forgers().ifPresent(this::table);
    Table kinds = tables.byKind();
    if (kinds.rows().size() > 1) {
      excerpt(kinds, n -> n);
    }
    for (Table sweep : tables.bySetting()) {
      // Evenly spaced, with the first and the last.
      excerpt(sweep, n -> n * (sweep.rows().size() - 1) / (MOST_ROWS - 1));
    }
    if (noise != null) {
      table(tables.byNoise(noise));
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
    Table kinds = tables.byKind();
    Stream.concat(Stream.of(kinds.withNote("")), tables.bySetting().stream())
        .filter(table -> table.rows().size() > MOST_ROWS)
        .forEach(this::table);
    tables
        .comparisons(findings.comparisons())
        .filter(_ -> !comparesAtOnce())
        .ifPresent(this::table);
    tables.byPair().forEach(this::table);
    out.println();
    note(kinds);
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
      table(tables.byFrames(errors));
    }
  }

  public void confusion() {
    evaluation.scores().forEach(score -> table(ScoreTables.confusion(score)));
  }

  /** Of a long table, only the rows that {@code pick} numbers. */
  private void excerpt(Table whole, IntUnaryOperator pick) {
    int all = whole.rows().size();
    if (all <= MOST_ROWS) {
      table(whole);
      return;
    }
    String caption =
        whole.caption() + " (" + MOST_ROWS + " of " + all + " rows; --details gives all)";
    List<List<String>> rows =
        IntStream.range(0, MOST_ROWS).map(pick).mapToObj(whole.rows()::get).toList();
    table(new Table(caption, whole.columns(), rows, ""));
  }

  private void table(Table table) {
    paragraph(table.caption() + ":");
    body(table);
  }

  private void body(Table table) {
    TerminalTable.lines(table, WIDTH).forEach(out::println);
    note(table);
  }

  private void note(Table table) {
    if (!table.note().isEmpty()) {
      say(table.note());
    }
  }

  private void paragraph(String text) {
    out.println();
    say(text);
  }

  private void say(String text) {
    TerminalText.wrapped(Console.printable(text), WIDTH).forEach(out::println);
  }

  /** Whether the paired tests are few, or against a baseline of the user's choice. */
  private boolean comparesAtOnce() {
    return findings.comparisons().size() <= MOST_ROWS
        || !findings
            .comparisons()
            .get(0)
            .against()
            .equals(tables.headline().means().get(0).method());
  }
}
