package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Drift;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.report.Findings;
import io.rfprint.report.Headline;
import io.rfprint.report.Numbers;
import io.rfprint.report.ScoreTables;
import io.rfprint.report.Table;
import io.rfprint.report.Verdict;
import io.rfprint.report.Words;
import io.rfprint.report.chart.ForgeryChart;
import io.rfprint.report.chart.Measure;
import io.rfprint.report.chart.Palette;
import io.rfprint.report.table.Breakdown;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The report of an evaluation. */
@API(status = INTERNAL)
public final class StudyPage {
  private static final int MOST_CONDITIONS_DRAWN = 6;

  private final Study study;
  private final Evaluation evaluation;
  private final Headline headline;
  private final ScoreCharts charts;
  private final List<String> ranked;
  private final List<String> devices;
  private final Page page = new Page("Which method identifies these transmitters?");

  public StudyPage(Study study) {
    this.study = study;
    evaluation = study.evaluation();
    headline = new Headline(evaluation);
    headline.faults().forEach(page::qualify);
    headline.disclaimers().forEach(page::qualify);
    headline
        .learners()
        .forEach((method, learner) ->
            page.qualify("The classifier of " + method + " is " + learner + "."));
    charts = new ScoreCharts(evaluation, headline.methods());
    ranked = headline.means().stream().map(Evaluation.Mean::method).toList();
    devices =
        study.conditions().stream()
            .flatMap(condition -> study.quality(condition).stream())
            .map(Study.Quality::device)
            .distinct()
            .toList();
  }

  public Page page(Findings findings, List<String> notes) {
    NoiseSweep noise = findings.noise();
    Provenance provenance = new Provenance(study);
    page.subject(provenance.name()).text(provenance.summary());
    page.banner(evaluation.source().sentence()).answer(Verdict.of(evaluation));
    ScoreTables tables = new ScoreTables(headline);
    tables.forgers().ifPresent(this::forgers);
    if (headline.exists()) {
      page.figures(List.of(charts.ranking()));
    }
    tables.standings().ifPresent(table -> page.table("standings", table));
    tables
        .comparisons(findings.comparisons())
        .ifPresent(table -> page.heading(table.caption()).table("comparisons", table));
    ScoreTables.whyUntested(findings.comparisons()).ifPresent(page::text);
    Glossary.addMethods(page, headline.methods().stream().map(study::method).toList());
    if (!notes.isEmpty()) {
      page.heading("Notes")
          .list(
              notes.stream()
                  .map(note -> note.replaceAll("(?<=[:.])\n\\s*", " ").replaceAll("\n\\s*", "; "))
                  .toList());
    }
    PairTables.addSkipped(page, evaluation);
    Table kinds = tables.byKind();
    if (kinds.rows().size() > 1) {
      page.heading("What differed").text(kinds.caption() + ".").table("what-differed", kinds);
    }
    sweeps();
    scores();
    if (noise != null) {
      noise(noise);
    }
    tables
        .byTrainFrames(findings.byTrainFrames())
        .ifPresent(table ->
            page.heading("Frames enrolled")
                .figures(List.of(charts.byTrainFrames(findings.byTrainFrames())))
                .table("train-frames", table));
    new ErrorCharts(charts, headline).addTo(page, study.errorsByFrames(Progress.SILENT));
    power();
    page.heading("Confusion")
        .text(
            "How each device's test frames were named, summed over the scores "
                + headline.scope()
                + ".")
        .figures(ranked.stream().map(charts::confusion).toList());
    fingerprints();
    drift();
    projections();
    Correlation line = evaluation.correlation();
    if (line != null) {
      page.heading("Silhouette score against accuracy")
          .text(line + ". The points share frames, so p overstates the evidence.")
          .figures(List.of(charts.correlation("correlation", line)));
    }
    provenance.addTo(page);
    return page;
  }

  private void forgers(Table table) {
    page.heading(table.caption())
        .figures(
            List.of(
                charts.titled(
                    "forgers",
                    "Forgers and their victims, " + headline.scope(),
                    new ForgeryChart(evaluation.forgeries()))))
        .table("forgers", table.withNote(table.note().replace("`", "")))
        .heading("The honest devices");
  }

  private void sweeps() {
    List<Breakdown> sweeps = Breakdown.bySetting(evaluation);
    List<String> mixed =
        study.conditions().stream()
            .flatMap(condition -> study.factors(condition).entrySet().stream())
            .distinct()
            .map(Map.Entry::getKey)
            .filter(name ->
                evaluation.pooled()
                    && Factors.isSetting(name)
                    && !evaluation.swept().contains(name))
            .collect(Collectors.groupingBy(name -> name, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(values -> values.getValue() > 1)
            .map(Map.Entry::getKey)
            .toList();
    if (!sweeps.isEmpty() || !mixed.isEmpty()) {
      page.heading("Swept settings");
    }
    if (!sweeps.isEmpty()) {
      page.text("At each value the methods are drawn a little apart, so that their intervals show.")
          .figures(sweeps.stream().map(charts::sweep).toList());
    }
    if (!mixed.isEmpty()) {
      page.text(
          "Each pooled score mixes all the values of "
              + Words.listed(mixed, "and")
              + ". To see them apart, leave out --pool, or choose one with --where.");
    }
  }

  private void scores() {
    PairCharts pairs = new PairCharts(charts, headline);
    List<Page.Figure> accuracy = pairs.figures(Measure.BALANCED_ACCURACY);
    List<Page.Figure> silhouette = pairs.figures(Measure.SILHOUETTE);
    page.heading("Scores of each pair").text(pairs.explanation());
    if (accuracy.size() > 1) {
      page.figures(accuracy).folded("Silhouette scores", () -> page.figures(silhouette));
    } else {
      page.figures(Stream.concat(accuracy.stream(), silhouette.stream()).toList());
    }
    for (PairCharts other : pairs.byOtherFactors()) {
      page.folded(
          "Training " + other.factor() + " against test " + other.factor(),
          () -> page.text(other.explanation()).figures(other.figures(Measure.BALANCED_ACCURACY)));
    }
    PairTables.addScores(page, evaluation);
  }

  private void noise(NoiseSweep noise) {
    page.heading("With added noise")
        .text(
            "Noise is added to each frame, in training and test, until its preamble has that SNR. "
                + noise.levels().stream()
                    .filter(level -> level.noisier() > 0)
                    .map(level ->
                        "At "
                            + Numbers.plain(level.snrDb())
                            + " dB, "
                            + Numbers.errorRate(level.noisier())
                            + " of the frames were already noisier, and got none.")
                    .collect(Collectors.joining(" ")))
        .figures(
            Stream.of(Measure.BALANCED_ACCURACY, Measure.SILHOUETTE)
                .map(measure -> charts.noise(noise, measure))
                .toList());
  }

  private void power() {
    page.heading("Power sent");
    if (evaluation.scores().stream()
        .allMatch(score -> score.power() == 1 && score.limited() == 0)) {
      page.text("Every method here uses ordinary preambles, at one power.");
      return;
    }
    Table.Builder table = new Table.Builder(1, "method", "power (dB)", "limited", "airtime (µs)");
    for (String method : headline.methods()) {
      boolean known = Imported.behind(study.method(method)) == null;
      table.add(
          method,
          known ? range(method, Score::power, Numbers::decibels) : "-",
          known ? range(method, Score::limited, Numbers::errorRate) : "-",
          range(
              method,
              score -> Objects.requireNonNullElse(score.airtimeUs(), Double.NaN),
              microseconds -> Numbers.fixed(microseconds, 1)));
    }
    page.text(
            "The mean power of each method's symbols, over an ordinary preamble's. A method that"
                + " sends more has an advantage. In a limited frame, the device had to scale a peak"
                + " or a deep fade down. A range runs over the test conditions. Airtime is that of"
                + " the training symbols on which a decision rests, in both directions; a side link"
                + " is not counted. A dash means that the data does not tell.")
        .table("power", table.build("The power that each method sends", ""));
  }

  private String range(
      String method, ToDoubleFunction<Score> value, DoubleFunction<String> format) {
    DoubleSummaryStatistics range =
        charts.of(method).stream().mapToDouble(value).summaryStatistics();
    return Stream.of(range.getMin(), range.getMax())
        .map(format::apply)
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  private void fingerprints() {
    // The first condition with each value of the factor, so that a sweep does not crowd them out.
    Set<String> seen = new HashSet<>();
    List<String> conditions =
        study.conditions().stream()
            .filter(name ->
                !headline.exists()
                    || seen.add(study.factors(name).getOrDefault(evaluation.across(), name)))
            .limit(MOST_CONDITIONS_DRAWN)
            .toList();
    page.heading("Fingerprints")
        .text(
            "Each device's mean feature. A method holds up if a device looks the same in every"
                + " condition, and unlike the others."
                + (conditions.size() < study.conditions().size()
                    ? " Of the "
                        + study.conditions().size()
                        + " conditions, "
                        + conditions.size()
                        + " are drawn; choose others with --where."
                    : ""));
    List<String> drawn = ranked.stream().filter(study::hasFingerprints).toList();
    for (String name : drawn) {
      Method method = study.method(name);
      List<Page.Figure> figures =
          conditions.stream()
              .filter(condition -> !study.fingerprints(name, condition).isEmpty())
              .map(condition ->
                  charts.figure(
                      "fingerprint-" + name + "-" + condition,
                      name,
                      "fingerprints in " + condition,
                      FeatureCharts.fingerprints(study, method, condition, devices)))
              .toList();
      if (name.equals(drawn.get(0))) {
        page.figures(figures);
      } else {
        page.folded(name, () -> page.figures(figures));
      }
    }
  }

  private void drift() {
    Drift drift =
        study.drift(
            new Progress() {
              @Override
              public void note(String message) {
                page.text(message);
              }
            });
    if (drift != null) {
      new DriftCharts(charts, drift, devices)
          .addTo(page, ranked, ScoreCharts.mark(evaluation.source()));
    }
  }

  private void projections() {
    page.heading("LDA projection")
        .text(
            "For one pair, the test frames (small) and each device's training mean (large,"
                + " outlined), on the axes that separate the devices most. Frames that lie away"
                + " from their own mean have moved with the channel."
                + (devices.size() > Palette.DEVICES.size()
                    ? " With this many devices the colours repeat; the CSV names each point."
                    : ""));
    List<Page.Figure> figures = new ArrayList<>();
    for (String method : ranked) {
      Score score = charts.headline(method).get(0);
      if (Double.isNaN(score.silhouette())) {
        continue;
      }
      figures.add(
          charts.figure(
              "projection-" + method,
              method,
              "trained in " + score.train() + " and tested in " + score.test(),
              FeatureCharts.projection(study, score, devices)));
    }
    page.figures(figures);
  }
}
