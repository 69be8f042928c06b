package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Numbers;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jspecify.annotations.Nullable;

/**
 * A table of values as colours.
 *
 * @param values by row, then column; NaN leaves a cell empty
 */
@API(status = INTERNAL)
public record HeatMap(Side rows, Side columns, ColourScale scale, double[][] values)
    implements Chart {
  private static final int MOST_NUMBERED = 12;
  private static final int CELL = 15;
  private static final int NUMBERED_CELL = 36;

  /** One axis, and the name of each of its rows or columns. */
  public record Side(String title, List<String> names) {
    private int labelSpace() {
      return 7
          * names.stream()
              .mapToInt(
                  name -> Chart.label(name).codePoints().map(point -> point > 0x2E80 ? 2 : 1).sum())
              .max()
              .orElse(0);
    }
  }

  @Override
  public JFreeChart draw() {
    int width = columns.names.size();
    double[][] cells = new double[3][rows.names.size() * width];
    Arrays.setAll(cells[0], n -> n % width);
    Arrays.setAll(cells[1], n -> Math.floorDiv(n, width));
    Arrays.setAll(cells[2], n -> values[n / width][n % width]);
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("values", cells);
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    ValueAxis x = Chart.names(columns.title, columns.names);
    ValueAxis y = Chart.names(rows.title, rows.names);
    x.setVerticalTickLabels(turned());
    y.setInverted(true);
    XYPlot plot = new XYPlot(data, x, y, renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    if (width <= MOST_NUMBERED) {
      IntStream.range(0, cells[2].length)
          .filter(n -> !Double.isNaN(cells[2][n]))
          .forEach(n -> plot.addAnnotation(number(cells[0][n], cells[1][n], cells[2][n])));
    }
    JFreeChart chart = new JFreeChart(null, FONT, plot, false);
    chart.addSubtitle(scale.bar());
    return chart;
  }

  @Override
  public int width() {
    return Math.max(
        USUAL_WIDTH,
        60
            + rows.labelSpace()
            + columns.names.size()
                * (columns.names.size() <= MOST_NUMBERED ? NUMBERED_CELL : CELL));
  }

  @Override
  public int height() {
    return 130
        + (turned() ? columns.labelSpace() : 0)
        + Math.max(Math.min(180, 45 * rows.names.size()), CELL * rows.names.size());
  }

  @Override
  public List<List<@Nullable Object>> table() {
    List<List<@Nullable Object>> table = new ArrayList<>();
    table.add(Chart.row(rows.title, columns.title, scale.title()));
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        table.add(
            Chart.row(
                rows.names.get(row),
                columns.names.get(column),
                Double.isNaN(values[row][column]) ? null : values[row][column]));
      }
    }
    return table;
  }

  private boolean turned() {
    return (columns.labelSpace() + 10) * columns.names.size() > width() - 60 - rows.labelSpace();
  }

  private XYTextAnnotation number(double x, double y, double value) {
    XYTextAnnotation text =
        new XYTextAnnotation(
            scale.getUpperBound() > 10
                ? Numbers.percent(value / 100).replace("%", "")
                : Numbers.fixed(value, 2),
            x,
            y);
    Color fill = (Color) scale.getPaint(value);
    text.setFont(FONT.deriveFont(11f));
    text.setPaint(
        0.3 * fill.getRed() + 0.6 * fill.getGreen() + 0.1 * fill.getBlue() < 125
            ? Color.WHITE
            : Color.BLACK);
    return text;
  }
}
