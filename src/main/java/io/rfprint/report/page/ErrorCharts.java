package io.rfprint.report.page;

import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Intrusion;
import io.rfprint.report.ErrorRate;
import io.rfprint.report.Headline;
import io.rfprint.report.Table;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.ErrorAxis;
import io.rfprint.report.chart.ErrorCurves;
import io.rfprint.report.chart.Palette;
import io.rfprint.report.table.FramesTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The part of a report on keeping strangers out, over the pairs that the headline rests on. */
final class ErrorCharts {
  private static final ErrorAxis ACCEPTED =
      ErrorAxis.probit(List.of(0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 40.0, 60.0, 80.0, 90.0), false);
  private static final ErrorAxis REJECTED =
      ErrorAxis.probit(List.of(0.1, 0.5, 2.0, 5.0, 10.0, 20.0, 40.0, 60.0, 80.0, 95.0, 99.9), true);
  private static final ErrorAxis EQUAL =
      ErrorAxis.probit(List.of(0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 40.0, 60.0, 80.0, 95.0), true);

  private final ScoreCharts charts;
  private final Headline headline;
  private final List<Evaluation.Mean> means;

  ErrorCharts(ScoreCharts charts, Headline headline) {
    this.charts = charts;
    this.headline = headline;
    means = headline.means().stream().filter(mean -> mean.eer() != null).toList();
  }

  void addTo(Page page, List<ErrorsAtFrames> byFrames) {
    if (means.isEmpty()) {
      return;
    }
    page.heading("Keeping strangers out")
        .text(ErrorRate.explanation(headline))
        .text(
            "The curves show what each threshold costs, on the normal-deviate axes of a detection"
                + " error trade-off (DET). Lower and further left is better.")
        .figures(Stream.of(ErrorRate.values()).map(this::det).toList())
        .folded("The open-set curve on linear axes", () -> page.figures(List.of(roc())));
    FramesTable table = new FramesTable(headline, byFrames);
    page.heading("Frames in a decision");
    if (table.frames().size() < 2) {
      page.text("There are too few frames to average more of them into a decision.");
      return;
    }
    Table errors = table.table();
    page.figures(Stream.of(ErrorRate.values()).map(rate -> byFrames(rate, table)).toList())
        .text(errors.caption() + ":")
        .table("frames", errors);
  }

  private Page.Figure det(ErrorRate rate) {
    double chance = rate.chance(headline);
    boolean open = rate == ErrorRate.OPEN_SET;
    return charts.titled(
        "det-" + rate.id,
        rate.title + " errors (DET), " + headline.scope(),
        new ErrorCurves(
            new Curves(
                open ? "intruders accepted under any name (%)" : "false claims accepted (%)",
                open ? "known devices rejected or misnamed (%)" : "true claims rejected (%)",
                withChance(
                    ACCEPTED.ticks(),
                    accepted -> 100 - accepted * (1 - chance) / chance,
                    mean -> points(rate.curve(mean), rejected -> rejected))),
            ACCEPTED,
            REJECTED));
  }

  private Page.Figure roc() {
    return charts.titled(
        "roc",
        "Receiver operating characteristic, " + headline.scope(),
        new Curves(
            "intruders' frames accepted (%)",
            "known frames accepted (%)",
            byMethod(mean -> points(mean.roc(), rejected -> 1 - rejected))));
  }

  private Page.Figure byFrames(ErrorRate rate, FramesTable table) {
    List<Double> frames = table.frames().stream().map(Integer::doubleValue).toList();
    return charts.titled(
        "frames-" + rate.id,
        rate.title + " EER by frames, " + headline.scope(),
        new ErrorCurves(
            new Curves(
                "frames in a decision",
                rate.id + " EER (%)",
                withChance(
                    frames,
                    _ -> 100 * rate.chance(headline),
                    mean ->
                        table.of(mean.method()).stream()
                            .map(at -> new Curves.Point(at.frames(), 100 * rate.of(at), null))
                            .toList())),
            ErrorAxis.logarithmic(frames),
            EQUAL));
  }

  private static List<Curves.Point> points(List<Intrusion.Point> curve, DoubleUnaryOperator y) {
    return curve.stream()
        .map(point ->
            new Curves.Point(
                100 * point.falseAcceptance(), 100 * y.applyAsDouble(point.falseRejection()), null))
        .toList();
  }

  private List<Curves.Series> withChance(
      List<Double> xs,
      DoubleUnaryOperator chance,
      Function<Evaluation.Mean, List<Curves.Point>> points) {
    List<Curves.Series> series = new ArrayList<>(byMethod(points));
    series.add(
        new Curves.Series(
            "chance",
            Palette.NEUTRAL,
            Curves.Look.DASHES,
            xs.stream().map(x -> new Curves.Point(x, chance.applyAsDouble(x), null)).toList()));
    return series;
  }

  private List<Curves.Series> byMethod(Function<Evaluation.Mean, List<Curves.Point>> points) {
    return means.stream()
        .map(mean ->
            new Curves.Series(
                mean.method(),
                Palette.ofMethod(mean.method()),
                Curves.Look.LINE_WITH_POINTS,
                points.apply(mean)))
        .toList();
  }
}
