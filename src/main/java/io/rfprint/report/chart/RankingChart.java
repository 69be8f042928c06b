package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.report.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** The methods, the best at the top, each with its interval, against what guessing gives. */
@API(status = INTERNAL)
public record RankingChart(String scope, List<Evaluation.Mean> ranked) implements Chart {
  private static final int WIDTH = 600;
  private static final int ROW_HEIGHT = 24;

  @Override
  public JFreeChart draw() {
    List<Curves.Series> series = new ArrayList<>();
    for (Evaluation.Mean mean : ranked) {
      series.add(
          new Curves.Series(
              mean.method(),
              Palette.ofMethod(mean.method()),
              Curves.Look.POINTS,
              List.of(Measure.BALANCED_ACCURACY.of(series.size(), mean))));
    }
    Curves points = new Curves("", Measure.BALANCED_ACCURACY.label, names(), series);
    JFreeChart chart = new AboveChance(points, ranked.get(0).chance()).draw();

    NumberAxis values =
        Chart.names(
            "", ranked.stream().map(mean -> Numbers.percent(mean.balancedAccuracy())).toList());
    values.setInverted(true);
    values.setTickMarksVisible(false);
    XYPlot plot = chart.getXYPlot();
    plot.setDomainAxis(1, values);
    // The axis names the methods, so the legend keeps only the line of chance.
    LegendItemCollection legend = new LegendItemCollection();
    legend.add(plot.getLegendItems().get(ranked.size()));
    plot.setFixedLegendItems(legend);
    return chart;
  }

  @Override
  public int width() {
    return WIDTH + leastWidth() - COLUMN_WIDTH;
  }

  @Override
  public int leastWidth() {
    return Math.max(COLUMN_WIDTH, Labels.space(names()) + LEAST_PLOT_WIDTH);
  }

  @Override
  public int height() {
    return 90 + ROW_HEIGHT * Math.max(4, ranked.size() + 1);
  }

  @Override
  public List<List<@Nullable Object>> table() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(
        Chart.row(
            "method",
            Measure.BALANCED_ACCURACY.label,
            "low (95%)",
            "high (95%)",
            "chance (%)",
            "pairs",
            "interval over",
            "scope"));
    for (Evaluation.Mean mean : ranked) {
      rows.add(
          Chart.row(
              mean.method(),
              100 * mean.balancedAccuracy(),
              100 * mean.balancedAccuracyInterval().low(),
              100 * mean.balancedAccuracyInterval().high(),
              100 * mean.chance(),
              mean.pairs(),
              mean.intervalOver() == 0 ? "frames" : mean.intervalOver() + " test values",
              scope));
    }
    return rows;
  }

  private List<String> names() {
    return ranked.stream()
        .map(mean -> mean.method() + (mean.imported() ? " (imported)" : ""))
        .toList();
  }
}
