package io.rfprint.report.page;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import io.rfprint.report.Headline;
import io.rfprint.report.chart.HeatMap;
import io.rfprint.report.chart.Measure;
import io.rfprint.report.table.Breakdown;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Charts of training against test. Where a place has several conditions, as in a sweep, they show
 * places, and average the pairs in which nothing else differs. So they do not grow with the sweep.
 * Any other factor, such as the day, gets heat maps of its values in the same way.
 */
final class PairCharts {
  private static final int MOST_POINTS = 50;
  private static final int MOST_SIDE = 30;

  private record Cell(String train, String test) {}

  private final ScoreCharts charts;
  private final Headline headline;
  private final String factor;
  private final boolean merged;
  private final boolean byValue;
  private final Map<Cell, Breakdown.Group> cells = new LinkedHashMap<>();

  /** By the headline's factor. */
  PairCharts(ScoreCharts charts, Headline headline) {
    this(charts, headline, headline.evaluation().across());
  }

  private PairCharts(ScoreCharts charts, Headline headline, String factor) {
    this.charts = charts;
    this.headline = headline;
    this.factor = factor;
    Evaluation evaluation = headline.evaluation();
    List<Score> all = evaluation.scores();
    boolean possible = !ofHeadline() || (headline.exists() && !evaluation.pooled());
    byValue =
        !ofHeadline() || (possible && !Set.of(Factors.PLACE, Factors.CONDITION).contains(factor));
    merged =
        byValue
            || (possible
                && all.stream().map(score -> cell(score, true)).distinct().count()
                    < Breakdown.pairs(all));
    List<Score> scores =
        merged
            ? Stream.concat(
                    all.stream().filter(score -> score.differs().isEmpty()),
                    ofHeadline()
                        ? headline.scores().stream()
                        : all.stream().filter(score -> score.differs().equals(List.of(factor))))
                .toList()
            : all;
    scores.stream()
        .collect(
            Collectors.groupingBy(
                score -> cell(score, merged), LinkedHashMap::new, Collectors.toList()))
        .forEach((cell, own) ->
            cells.put(
                cell, new Breakdown.Group(cell.test, Breakdown.pairs(own), evaluation.means(own))));
  }

  /** The same for each other factor that is all that differs in some pair. */
  List<PairCharts> byOtherFactors() {
    return headline.evaluation().scores().stream()
        .map(Score::differs)
        .filter(differs -> merged && differs.size() == 1)
        .map(differs -> differs.get(0))
        .distinct()
        .filter(other -> !other.equals(factor) && !other.equals(Factors.CONDITION))
        .map(other -> new PairCharts(charts, headline, other))
        .toList();
  }

  String factor() {
    return factor;
  }

  private boolean ofHeadline() {
    return factor.equals(headline.evaluation().across());
  }

  /** What a reader must know of these charts. */
  String explanation() {
    if (tooMany()) {
      return "There are too many pairs to draw.";
    }
    if (headline.evaluation().pooled()) {
      return "Each test has a model of its own, which was trained on all the rest.";
    }
    return (merged
            ? "Each score here is a mean over the other factors: of the "
                + (ofHeadline() ? "headline's pairs where the " : "pairs where only the ")
                + factor
                + " differs, and otherwise of those within one condition. "
            : "")
        + "Within one condition, the earlier half of the frames trains, and a score cannot tell a"
        + " device from its position.";
  }

  /** For places, all methods in one chart while they fit. Otherwise a heat map for each. */
  List<Page.Figure> figures(Measure measure) {
    if (tooMany()) {
      return List.of();
    }
    if (!byValue && cells.size() * headline.methods().size() <= MOST_POINTS && cells.size() <= 9) {
      return List.of(points(measure));
    }
    if (headline.evaluation().pooled()) {
      return List.of(methodsByTest(measure));
    }
    return headline.methods().stream().map(method -> grid(measure, method)).toList();
  }

  private boolean tooMany() {
    return Math.max(trained().size(), tested().size()) > MOST_SIDE;
  }

  private Page.Figure points(Measure measure) {
    List<Breakdown.Group> groups =
        cells.entrySet().stream()
            .map(cell ->
                new Breakdown.Group(
                    headline.evaluation().pooled()
                        ? cell.getKey().test
                        : cell.getKey().train + " → " + cell.getKey().test,
                    cell.getValue().pairs(),
                    cell.getValue().means()))
            .toList();
    return charts.figure(
        measure.id,
        measure.title() + ", with 95% intervals over frames",
        charts.byGroup(
            headline.evaluation().pooled() ? "tested in" : "train → test", groups, measure));
  }

  private Page.Figure methodsByTest(Measure measure) {
    return charts.figure(
        measure.id,
        measure.title(),
        new HeatMap(
            new HeatMap.Side("method", headline.methods()),
            new HeatMap.Side("tested in", cells.keySet().stream().map(Cell::test).toList()),
            measure.scale(),
            headline.methods().stream()
                .map(method ->
                    cells.values().stream()
                        .mapToDouble(group -> value(measure, group, method))
                        .toArray())
                .toArray(double[][]::new)));
  }

  private Page.Figure grid(Measure measure, String method) {
    List<String> train = trained();
    List<String> test = tested();
    double[][] values = new double[train.size()][test.size()];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    cells.forEach((cell, group) ->
        values[train.indexOf(cell.train)][test.indexOf(cell.test)] = value(measure, group, method));
    return charts.figure(
        measure.id + (ofHeadline() ? "" : "-by-" + factor) + "-" + method,
        method,
        measure.title().toLowerCase(Locale.ROOT) + (merged ? " by " + factor : ""),
        new HeatMap(
            new HeatMap.Side("trained in" + (byValue ? " " + factor : ""), train),
            new HeatMap.Side("tested in" + (byValue ? " " + factor : ""), test),
            measure.scale(),
            values,
            byValue ? "the same " + factor + ", within one condition" : "within one condition"));
  }

  private static double value(Measure measure, Breakdown.Group group, String method) {
    return group.mean(method).map(mean -> measure.of(0, mean).y()).orElse(Double.NaN);
  }

  /** In the order of {@link #tested}, so that pairs within one condition lie on the diagonal. */
  private List<String> trained() {
    List<String> trained = cells.keySet().stream().map(Cell::train).toList();
    return Stream.concat(tested().stream().filter(trained::contains), trained.stream())
        .distinct()
        .toList();
  }

  private List<String> tested() {
    return cells.keySet().stream().map(Cell::test).distinct().toList();
  }

  private Cell cell(Score score, boolean byFactor) {
    return byFactor
        ? new Cell(
            Objects.requireNonNullElse(score.trainFactors().get(factor), score.train()),
            Objects.requireNonNullElse(score.testFactors().get(factor), score.test()))
        : new Cell(score.train(), score.test());
  }
}
