package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Numbers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jspecify.annotations.Nullable;

/** Accuracies on the whole scale from 0 to 100%, with a line at what guessing gives. */
@API(status = INTERNAL)
public record AboveChance(Curves curves, double chance, boolean logarithmic) implements Chart {
  private static final int WIDTH = 620;
  private static final int MORE_HEIGHT = 50;

  public AboveChance(Curves curves, double chance) {
    this(curves, chance, false);
  }

  @Override
  public JFreeChart draw() {
    JFreeChart chart = curves.draw();
    XYPlot plot = chart.getXYPlot();
    if (logarithmic) {
      LogarithmicAxis counts = Chart.styled(new LogarithmicAxis(curves.xLabel()));
      plot.setDomainAxis(counts);
      DoubleSummaryStatistics xs =
          curves.series().stream()
              .flatMap(own -> own.points().stream())
              .mapToDouble(Curves.Point::x)
              .summaryStatistics();
      counts.setRange(xs.getMin() / 1.2, xs.getMax() * 1.2);
    }
    plot.getRangeAxis().setRange(0, 103);
    Color grey = Palette.NEUTRAL.colour();
    BasicStroke dashes =
        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
    plot.addRangeMarker(new ValueMarker(100 * chance, grey, dashes), Layer.BACKGROUND);
    LegendItemCollection legend = plot.getLegendItems();
    legend.add(
        new LegendItem(
            "chance, " + Numbers.percent(chance),
            null,
            null,
            null,
            new Line2D.Float(-9, 0, 9, 0),
            dashes,
            grey));
    plot.setFixedLegendItems(legend);
    return chart;
  }

  @Override
  public int width() {
    return Math.max(WIDTH, curves.width());
  }

  @Override
  public int leastWidth() {
    return curves.leastWidth();
  }

  @Override
  public int height() {
    return curves.height() + MORE_HEIGHT;
  }

  @Override
  public List<List<@Nullable Object>> table() {
    return Chart.withColumn(curves.table(), "chance (%)", 100 * chance);
  }
}
