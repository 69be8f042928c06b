package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Curves on axes that spread small errors out. The table has their values as they are. */
@API(status = INTERNAL)
public record ErrorCurves(Curves curves, ErrorAxis x, ErrorAxis y) implements Chart {
  private static final int MORE_HEIGHT = 70;

  @Override
  public JFreeChart draw() {
    JFreeChart chart =
        new Curves(
                curves.xLabel(),
                curves.yLabel(),
                curves.series().stream().map(this::placed).toList())
            .draw();
    XYPlot plot = chart.getXYPlot();
    plot.setDomainAxis(x.draw(curves.xLabel()));
    plot.setRangeAxis(y.draw(curves.yLabel()));
    for (int series = 0; series < curves.series().size(); series++) {
      plot.getRenderer().setSeriesVisibleInLegend(series, true);
    }
    return chart;
  }

  @Override
  public int width() {
    return curves.width();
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
    return curves.table();
  }

  private Curves.Series placed(Curves.Series own) {
    return new Curves.Series(
        own.name(),
        own.style(),
        own.look(),
        own.points().stream()
            .filter(point -> x.shows(point.x()) && y.shows(point.y()))
            .map(point -> new Curves.Point(x.position(point.x()), y.position(point.y()), null))
            .toList());
  }
}
