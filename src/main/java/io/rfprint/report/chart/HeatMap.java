package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Numbers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYShapeAnnotation;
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
 * @param diagonal what sets apart the cells whose row and column have one name, which then get a
 *     frame; empty if nothing does
 */
@API(status = INTERNAL)
public record HeatMap(
    Side rows, Side columns, ColourScale scale, double[][] values, String diagonal)
    implements Chart {
  private static final int MOST_NUMBERED = 12;
  private static final int CELL = 15;
  private static final int NUMBERED_CELL = 36;
  private static final int KEY_LINE = 20;
  private static final Color FRAME = new Color(0xE69F00);
  private static final Stroke FRAME_STROKE = new BasicStroke(2);

  /** From a cell's centre to its frame, in cells. */
  private static final double FRAME_REACH = 0.46;

  /** One axis, and the name of each of its rows or columns. */
  public record Side(String title, List<String> names) {
    private int labelSpace() {
      return Labels.space(names);
    }
  }

  public HeatMap(Side rows, Side columns, ColourScale scale, double[][] values) {
    this(rows, columns, scale, values, "");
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
    for (int row : framedRows().toArray()) {
      int column = columns.names.indexOf(rows.names.get(row));
      Shape frame =
          new Rectangle2D.Double(
              column - FRAME_REACH, row - FRAME_REACH, 2 * FRAME_REACH, 2 * FRAME_REACH);
      plot.addAnnotation(new XYShapeAnnotation(frame, FRAME_STROKE, FRAME));
    }
    LegendItemCollection key = key();
    plot.setFixedLegendItems(key);
    JFreeChart chart = new JFreeChart(null, FONT, plot, key.getItemCount() > 0);
    chart.addSubtitle(scale.bar());
    return chart;
  }

  @Override
  public int width() {
    return Math.max(
        USUAL_WIDTH + leastWidth() - COLUMN_WIDTH,
        60
            + rows.labelSpace()
            + columns.names.size()
                * (columns.names.size() <= MOST_NUMBERED ? NUMBERED_CELL : CELL));
  }

  @Override
  public int leastWidth() {
    return Math.max(COLUMN_WIDTH, rows.labelSpace() + LEAST_PLOT_WIDTH);
  }

  @Override
  public int height() {
    return 140
        + KEY_LINE * key().getItemCount()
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

  private IntStream framedRows() {
    return IntStream.range(0, diagonal.isEmpty() ? 0 : rows.names.size())
        .filter(row -> {
          int column = columns.names.indexOf(rows.names.get(row));
          return column >= 0 && !Double.isNaN(values[row][column]);
        });
  }

  /** What the colour bar does not explain. */
  private LegendItemCollection key() {
    LegendItemCollection key = new LegendItemCollection();
    Shape square = new Rectangle(-5, -5, 10, 10);
    if (framedRows().findAny().isPresent()) {
      key.add(
          new LegendItem(
              Labels.of(diagonal), null, null, null, square, Color.WHITE, FRAME_STROKE, FRAME));
    }
    if (Arrays.stream(values).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      key.add(new LegendItem("no data", null, null, null, square, scale.getPaint(Double.NaN)));
    }
    return key;
  }

  /** Only a cell with no frame at all reads 0.0. */
  private static String percentage(double value) {
    return value > 0 && value < 0.1 ? "<0.1" : Numbers.percent(value / 100).replace("%", "");
  }

  private boolean turned() {
    return (columns.labelSpace() + 10) * columns.names.size() > width() - 60 - rows.labelSpace();
  }

  private XYTextAnnotation number(double x, double y, double value) {
    XYTextAnnotation text =
        new XYTextAnnotation(
            scale.getUpperBound() > 10 ? percentage(value) : Numbers.fixed(value, 2), x, y);
    Color fill = (Color) scale.getPaint(value);
    text.setFont(TICK_FONT);
    text.setPaint(
        0.3 * fill.getRed() + 0.6 * fill.getGreen() + 0.1 * fill.getBlue() < 125
            ? Color.WHITE
            : Color.BLACK);
    return text;
  }
}
