package io.rfprint.report;

import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Intrusion;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** Charts of an evaluation's scores. */
final class ScoreCharts {
  private static final int MOST_PAIRS_IN_ONE_CHART = 9;

  private final Evaluation evaluation;
  private final List<String> methods;
  private final String mark;

  ScoreCharts(Evaluation evaluation) {
    this.evaluation = evaluation;
    methods = evaluation.scores().stream().map(Score::method).distinct().toList();
    mark = mark(evaluation.source());
  }

  static String mark(Source source) {
    return switch (source) {
      case EMULATED -> "EMULATED radios";
      case MIXED -> "partly EMULATED radios";
      case RECORDED -> "recorded data";
    };
  }

  /** All methods in one chart while the pairs are few, and otherwise a grid for each. */
  List<Page.Figure> scores(Measure measure) {
    if (evaluation.scores().size() <= MOST_PAIRS_IN_ONE_CHART * methods.size()) {
      return List.of(
          pairs(measure.id, measure.title() + ", with 95% intervals", measure, score -> true));
    }
    List<String> train = evaluation.scores().stream().map(Score::train).distinct().toList();
    List<String> test = evaluation.scores().stream().map(Score::test).distinct().toList();
    List<Page.Figure> figures = new ArrayList<>();
    for (String method : methods) {
      double[][] values = new double[train.size()][test.size()];
      of(method)
          .forEach(
              score ->
                  values[train.indexOf(score.train())][test.indexOf(score.test())] =
                      measure.of(0, score).y());
      ColourScale scale =
          measure == Measure.ACCURACY
              ? ColourScale.ofPercent(measure.label)
              : ColourScale.around(measure.label, 0, 1);
      figures.add(
          figure(
              measure.id + "-" + method,
              method,
              measure.title().toLowerCase(Locale.ROOT),
              new Grid(
                  new Grid.Side("trained in", train),
                  new Grid.Side("tested in", test),
                  scale,
                  values)));
    }
    return figures;
  }

  Page.Figure pairs(String id, String caption, Measure measure, Predicate<Score> chosen) {
    List<List<String>> pairs =
        evaluation.scores().stream().filter(chosen).map(ScoreCharts::pair).distinct().toList();
    List<Curves.Series> series =
        byMethod(
            Curves.Look.POINTS,
            method ->
                of(method).stream()
                    .filter(chosen)
                    .map(score -> measure.of(pairs.indexOf(pair(score)), score))
                    .toList());
    return figure(
        id,
        caption,
        new Curves(
            "train → test",
            measure.label,
            pairs.stream().map(pair -> String.join(" → ", pair)).toList(),
            series));
  }

  Page.Figure noise(NoiseSweep sweep, Measure measure) {
    List<Curves.Series> series =
        byMethod(
            Curves.Look.LINE_WITH_POINTS,
            method ->
                sweep.levels().stream()
                    .sorted(Comparator.comparingDouble(NoiseSweep.Level::snrDb))
                    .map(level -> measure.of(level.snrDb(), level.mean(method)))
                    .toList());
    return figure(
        "noise-" + measure.id,
        measure.title() + " against SNR",
        new Curves("SNR at Alice (dB)", measure.label, series));
  }

  Page.Figure correlation(String id, String caption, Correlation line) {
    return figure(
        id,
        caption,
        correlation(
            line,
            byMethod(
                Curves.Look.POINTS,
                method ->
                    of(method).stream()
                        .map(
                            score ->
                                new Curves.Point(score.silhouette(), 100 * score.accuracy(), null))
                        .toList())));
  }

  /** The points with their least-squares line, which ends where it leaves 0 to 100%. */
  static Curves correlation(Correlation line, List<Curves.Series> points) {
    DoubleSummaryStatistics range =
        points.stream()
            .flatMap(series -> series.points().stream())
            .mapToDouble(Curves.Point::x)
            .summaryStatistics();
    List<Curves.Point> ends = new ArrayList<>();
    for (double x : List.of(range.getMin(), range.getMax())) {
      double y = line.intercept() + line.slope() * x;
      double within = Math.max(0, Math.min(1, y));
      ends.add(
          new Curves.Point(
              y == within ? x : (within - line.intercept()) / line.slope(), 100 * within, null));
    }
    List<Curves.Series> series = new ArrayList<>(points);
    series.add(
        0, new Curves.Series("least-squares line", Palette.NEUTRAL, Curves.Look.DASHES, ends));
    return new Curves(Measure.SILHOUETTE.label, Measure.ACCURACY.label, series);
  }

  /** Averaged over the pairs that the headline rests on. */
  Page.Figure roc() {
    return figure(
        "roc",
        "Receiver operating characteristic",
        new Curves(
            "intruders' frames accepted (%)",
            "known frames accepted (%)",
            byMethod(Curves.Look.LINE_WITH_POINTS, this::roc).stream()
                .filter(series -> !series.points().isEmpty())
                .toList()));
  }

  private List<Curves.Point> roc(String method) {
    Map<Double, Double> rejected =
        headline(method).stream()
            .flatMap(score -> score.roc().stream())
            .collect(
                Collectors.groupingBy(
                    Intrusion.Point::falseAcceptance,
                    TreeMap::new,
                    Collectors.averagingDouble(Intrusion.Point::falseRejection)));
    return rejected.entrySet().stream()
        .map(point -> new Curves.Point(100 * point.getKey(), 100 * (1 - point.getValue()), null))
        .toList();
  }

  private List<Score> headline(String method) {
    boolean across = !evaluation.acrossConditions().isEmpty();
    return of(method).stream().filter(score -> score.acrossConditions() == across).toList();
  }

  /** Summed over the pairs that the headline rests on. */
  Page.Figure confusion(String method) {
    List<Score> scores = headline(method);
    List<String> devices =
        scores.stream().flatMap(score -> score.confusion().devices().stream()).distinct().toList();
    double[][] shares = new double[devices.size()][devices.size()];
    for (Score score : scores) {
      int[] places = score.confusion().devices().stream().mapToInt(devices::indexOf).toArray();
      for (int row = 0; row < places.length; row++) {
        for (int column = 0; column < places.length; column++) {
          shares[places[row]][places[column]] += score.confusion().counts().get(row).get(column);
        }
      }
    }
    for (double[] row : shares) {
      double frames = StatUtils.sum(row);
      Arrays.setAll(row, column -> 100 * row[column] / frames);
    }
    return figure(
        "confusion-" + method,
        method,
        "confusion",
        new Grid(
            new Grid.Side("sent by", devices),
            new Grid.Side("named as", devices),
            ColourScale.ofPercent("share of the device's frames (%)"),
            shares));
  }

  Page.Figure figure(String id, String caption, Chart chart) {
    return new Page.Figure(id, caption, mark, chart);
  }

  /** Of one method, which the chart then names. */
  Page.Figure figure(String id, String method, String subject, Chart chart) {
    MethodChart named = new MethodChart(method, subject, chart);
    return figure(id, named.title(), named);
  }

  List<Score> of(String method) {
    return evaluation.scores().stream().filter(score -> score.method().equals(method)).toList();
  }

  private List<Curves.Series> byMethod(
      Curves.Look look, Function<String, List<Curves.Point>> points) {
    return methods.stream()
        .map(
            method ->
                new Curves.Series(method, Palette.ofMethod(method), look, points.apply(method)))
        .toList();
  }

  private static List<String> pair(Score score) {
    return List.of(score.train(), score.test());
  }
}
