package io.rfprint.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** Accuracies on the whole scale from 0 to 100%, with a line at what guessing gives. */
record AboveChance(Curves curves, double chance) implements Chart {
  @Override
  public JFreeChart draw() {
    JFreeChart chart = curves.draw();
    XYPlot plot = chart.getXYPlot();
    plot.getRangeAxis().setRange(0, 103);
    ValueMarker line =
        new ValueMarker(
            100 * chance,
            Palette.NEUTRAL.colour(),
            new BasicStroke(
                1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0));
    line.setLabel("chance, " + Numbers.percent(chance));
    line.setLabelFont(FONT.deriveFont(11f));
    line.setLabelPaint(Palette.NEUTRAL.colour());
    line.setLabelBackgroundColor(new Color(0, true));
    if (plot.getOrientation() == PlotOrientation.HORIZONTAL) {
      line.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
      line.setLabelTextAnchor(TextAnchor.TOP_LEFT);
    } else {
      line.setLabelAnchor(RectangleAnchor.BOTTOM_LEFT);
      line.setLabelTextAnchor(TextAnchor.TOP_LEFT);
    }
    plot.addRangeMarker(line, Layer.BACKGROUND);
    return chart;
  }

  @Override
  public int width() {
    return curves.width();
  }

  @Override
  public int height() {
    return curves.height();
  }

  @Override
  public List<List<@Nullable Object>> table() {
    return Chart.withColumn(curves.table(), "chance (%)", 100 * chance);
  }
}
