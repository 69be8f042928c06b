package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jspecify.annotations.Nullable;

/** Like charts, one above the other, which share their horizontal axis and their legend. */
@API(status = INTERNAL)
public record Panels(List<String> names, List<Chart> panels) implements Chart {
  /** What a panel saves by having no axis and no legend of its own. */
  private static final int SHARED_HEIGHT = 130;

  @Override
  public JFreeChart draw() {
    List<JFreeChart> drawn = panels.stream().map(Chart::draw).toList();
    JFreeChart first = drawn.get(0);
    CombinedDomainXYPlot stack = new CombinedDomainXYPlot(first.getXYPlot().getDomainAxis());
    stack.setFixedLegendItems(first.getXYPlot().getLegendItems());
    stack.setGap(12);
    for (int n = 0; n < drawn.size(); n++) {
      XYPlot plot = drawn.get(n).getXYPlot();
      plot.setBackgroundPaint(Color.WHITE);
      plot.getRangeAxis().setLabel(names.get(n));
      stack.add(plot);
    }
    JFreeChart chart = new JFreeChart(null, FONT, stack, first.getLegend() != null);
    for (int n = 0; n < first.getSubtitleCount(); n++) {
      if (first.getSubtitle(n) instanceof PaintScaleLegend bar) {
        chart.addSubtitle(bar);
      }
    }
    return chart;
  }

  @Override
  public int width() {
    return panels.get(0).width();
  }

  @Override
  public int leastWidth() {
    return panels.get(0).leastWidth();
  }

  @Override
  public int height() {
    return SHARED_HEIGHT + panels.stream().mapToInt(panel -> panel.height() - SHARED_HEIGHT).sum();
  }

  @Override
  public List<List<@Nullable Object>> table() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int n = 0; n < panels.size(); n++) {
      List<List<@Nullable Object>> own =
          Chart.withColumn(panels.get(n).table(), "part", names.get(n));
      rows.addAll(own.subList(n == 0 ? 0 : 1, own.size()));
    }
    return rows;
  }
}
