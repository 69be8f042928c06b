package io.rfprint.report.page;

import io.rfprint.evaluation.AtTrainFrames;
import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Source;
import io.rfprint.report.Headline;
import io.rfprint.report.chart.AboveChance;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.ColourScale;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.HeatMap;
import io.rfprint.report.chart.Measure;
import io.rfprint.report.chart.Palette;
import io.rfprint.report.chart.RankingChart;
import io.rfprint.report.chart.SettingAxis;
import io.rfprint.report.chart.TitledChart;
import io.rfprint.report.table.Breakdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Charts of an evaluation's scores. */
final class ScoreCharts {
  private static final int MOST_DOTS = 1500;

  private final Evaluation evaluation;
  private final Headline headline;
  private final List<String> methods;
  private final String mark;

  /** With the methods in the order of the scores, as the paper has them. */
  ScoreCharts(Evaluation evaluation) {
    this(evaluation, evaluation.scores().stream().map(Score::method).distinct().toList());
  }

  ScoreCharts(Evaluation evaluation, List<String> methods) {
    this.evaluation = evaluation;
    headline = new Headline(evaluation);
    this.methods = methods;
    mark = mark(evaluation.source());
  }

  static String mark(Source source) {
    return switch (source) {
      case EMULATED -> "EMULATED radios";
      case MIXED -> "partly EMULATED radios";
      case RECORDED -> "recorded data";
    };
  }

  Page.Figure ranking() {
    List<Evaluation.Mean> means = headline.means();
    return titled(
        "ranking",
        "Methods " + headline.scope() + ", with " + headline.bars(means),
        new RankingChart(headline.scope(), means));
  }

  /** A line for each method if the setting's values are numbers, and otherwise points. */
  Page.Figure sweep(Breakdown sweep) {
    Measure measure = Measure.BALANCED_ACCURACY;
    List<Breakdown.Group> groups = sweep.groups();
    Curves curves =
        SettingAxis.of(sweep.by(), groups.stream().map(Breakdown.Group::name).toList())
            .map(axis ->
                new Curves(
                    axis.label(),
                    measure.label,
                    byMethod(
                        Curves.Look.STAGGERED,
                        method ->
                            points(groups, method, measure, n -> axis.at(groups.get(n).name())))))
            .orElseGet(() -> byGroup(sweep.by(), groups, measure));
    List<Evaluation.Mean> means = groups.stream().flatMap(group -> group.means().stream()).toList();
    double chance = means.stream().collect(Collectors.averagingDouble(Evaluation.Mean::chance));
    return titled(
        "sweep-" + sweep.by(),
        sweep.title() + "; " + headline.bars(means),
        new AboveChance(curves, chance));
  }

  /** The groups down the side, each with a point for each method. */
  Curves byGroup(String label, List<Breakdown.Group> groups, Measure measure) {
    return new Curves(
        label,
        measure.label,
        groups.stream().map(Breakdown.Group::name).toList(),
        byMethod(Curves.Look.POINTS, method -> points(groups, method, measure, n -> n)));
  }

  private static List<Curves.Point> points(
      List<Breakdown.Group> groups, String method, Measure measure, IntToDoubleFunction x) {
    return IntStream.range(0, groups.size())
        .boxed()
        .flatMap(n ->
            groups
                .get(n)
                .mean(method)
                .map(mean -> measure.of(x.applyAsDouble(n), mean))
                .filter(point -> !Double.isNaN(point.y()))
                .stream())
        .toList();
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
            Curves.Look.STAGGERED,
            method ->
                sweep.levels().stream()
                    .sorted(Comparator.comparingDouble(NoiseSweep.Level::snrDb))
                    .map(level -> measure.of(level.snrDb(), level.mean(method)))
                    .toList());
    return titled(
        "noise-" + measure.id,
        measure.title() + " against SNR, " + headline.scope(),
        new Curves("SNR at Alice (dB)", measure.label, series));
  }

  Page.Figure byTrainFrames(List<AtTrainFrames> levels) {
    List<Curves.Series> series =
        byMethod(
            Curves.Look.LINE_WITH_POINTS,
            method ->
                levels.stream()
                    .filter(level -> level.method().equals(method))
                    .map(level ->
                        new Curves.Point(
                            level.trainFrames(),
                            100 * level.balancedAccuracy(),
                            new Interval(
                                100 * level.balancedAccuracyInterval().low(),
                                100 * level.balancedAccuracyInterval().high())))
                    .toList());
    return titled(
        "train-frames",
        "Accuracy by the frames enrolled, " + headline.scope(),
        new AboveChance(
            new Curves(
                "frames of each device in training", Measure.BALANCED_ACCURACY.label, series),
            headline.means().get(0).chance(),
            true));
  }

  /** Of very many points, only a sample is drawn. The line is fitted to all. */
  Page.Figure correlation(String id, Correlation line) {
    int stride = Math.ceilDiv(evaluation.scores().size(), MOST_DOTS);
    List<Curves.Series> points =
        byMethod(
            Curves.Look.POINTS,
            method -> {
              List<Score> own = new ArrayList<>(of(method));
              own.removeIf(score -> Double.isNaN(score.silhouette()));
              // A regular stride could meet only one kind of pair.
              if (stride > 1) {
                Collections.shuffle(own, new Random(0));
              }
              return own.stream()
                  .limit(Math.ceilDiv(own.size(), stride))
                  .map(score -> new Curves.Point(score.silhouette(), 100 * score.accuracy(), null))
                  .toList();
            });
    return figure(
        id,
        stride == 1
            ? "A point for each method and pair"
            : "A point for each method and one pair in " + stride + ", at random",
        correlation(line, points));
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
      double within = Math.clamp(y, 0, 1);
      ends.add(
          new Curves.Point(
              y == within ? x : (within - line.intercept()) / line.slope(), 100 * within, null));
    }
    List<Curves.Series> series = new ArrayList<>(points);
    series.add(
        0, new Curves.Series("least-squares line", Palette.NEUTRAL, Curves.Look.DASHES, ends));
    return new Curves(Measure.SILHOUETTE.label, Measure.ACCURACY.label, series);
  }

  /** The method's scores that the headline rests on. */
  List<Score> headline(String method) {
    return headline.scores().stream().filter(score -> score.method().equals(method)).toList();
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
        "confusion " + headline.scope(),
        new HeatMap(
            new HeatMap.Side("sent by", devices),
            new HeatMap.Side("named as", devices),
            ColourScale.ofPercent("share of the device's frames (%)"),
            shares));
  }

  Page.Figure figure(String id, String caption, Chart chart) {
    return new Page.Figure(id, caption, mark, chart);
  }

  /** Of one method, which the chart then names. */
  Page.Figure figure(String id, String method, String subject, Chart chart) {
    String title = method + ": " + subject;
    return figure(id, title, new TitledChart(title, method, chart));
  }

  /** For a chart whose axes do not show which pairs it rests on. */
  Page.Figure titled(String id, String title, Chart chart) {
    return figure(id, title, new TitledChart(title, null, chart));
  }

  List<Score> of(String method) {
    return evaluation.scores().stream().filter(score -> score.method().equals(method)).toList();
  }

  private List<Curves.Series> byMethod(
      Curves.Look look, Function<String, List<Curves.Point>> points) {
    return methods.stream()
        .map(method ->
            new Curves.Series(method, Palette.ofMethod(method), look, points.apply(method)))
        .filter(series -> !series.points().isEmpty())
        .toList();
  }

  private static List<String> pair(Score score) {
    return List.of(score.train(), score.test());
  }
}
