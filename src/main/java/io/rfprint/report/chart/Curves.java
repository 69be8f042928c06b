package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Interval;
import java.awt.BasicStroke;
import java.awt.Color;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * Lines and points, with their intervals.
 *
 * @param categories if there are any, x is an index into them, and they run down the chart's side
 */
@API(status = INTERNAL)
public record Curves(String xLabel, String yLabel, List<String> categories, List<Series> series)
    implements Chart {
  private static final double GROUP_WIDTH = 0.7;

  /** From one staggered series to the next, as a share of the axis. */
  private static final double STAGGER = 0.006;

  private static final int MOST_TICKS = 10;
  private static final int LEGEND_LINE = 18;
  private static final int LEGEND_MARGINS = 20;

  /** A legend's marker, with the space around a name. */
  private static final int LEGEND_MARKER = 32;

  /** The interval is of y. */
  public record Point(double x, double y, @Nullable Interval interval) {}

  /** How a series is drawn. */
  public enum Look {
    POINTS(3.5f),
    DOTS(2),
    /** Large, outlined, and not in the legend. */
    LANDMARKS(6),
    LINE(0),
    /** Not in the legend. */
    DASHES(0),
    LINE_WITH_POINTS(3),
    /**
     * The same, drawn a little to one side, so that the series' intervals do not hide each other.
     */
    STAGGERED(3);

    private final float radius;

    Look(float radius) {
      this.radius = radius;
    }
  }

  /** One line, or one set of points. */
  public record Series(String name, Palette.Style style, Look look, List<Point> points) {}

  public Curves(String xLabel, String yLabel, List<Series> series) {
    this(xLabel, yLabel, List.of(), series);
  }

  @Override
  public JFreeChart draw() {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setDrawYError(
        series.stream()
            .flatMap(own -> own.points.stream())
            .anyMatch(point -> point.interval != null));
    renderer.setCapLength(0);
    renderer.setUseOutlinePaint(true);
    renderer.setDrawSeriesLineAsPath(true);
    double spread = spread();
    for (Series own : series) {
      style(renderer, data.getSeriesCount(), own);
      data.addSeries(points(own, spread * ((data.getSeriesCount() + 0.5) / series.size() - 0.5)));
    }
    NumberAxis x =
        categories.isEmpty()
            ? Chart.styled(new NumberAxis(xLabel))
            : Chart.names(xLabel, categories);
    if (categories.isEmpty() && spread > 0) {
      tickAtValues(x);
    }
    XYPlot plot = new XYPlot(data, x, Chart.styled(new NumberAxis(yLabel)), renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setDomainGridlinesVisible(categories.isEmpty());
    plot.setDomainGridlinePaint(new Color(0xE4E4E4));
    plot.setRangeGridlinePaint(new Color(0xE4E4E4));
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    if (!categories.isEmpty()) {
      plot.setOrientation(PlotOrientation.HORIZONTAL);
      plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
      x.setInverted(true);
      for (int n = 1; n < categories.size(); n++) {
        plot.addDomainMarker(new ValueMarker(n - 0.5, Color.LIGHT_GRAY, new BasicStroke(0.6f)));
      }
    }
    return new JFreeChart(null, FONT, plot, hasLegend());
  }

  @Override
  public int width() {
    return USUAL_WIDTH + leastWidth() - COLUMN_WIDTH;
  }

  @Override
  public int leastWidth() {
    return Math.max(
        Math.max(COLUMN_WIDTH, Labels.space(categories) + LEAST_PLOT_WIDTH),
        legendWidths().max().orElse(0) + LEGEND_MARGINS);
  }

  @Override
  public int height() {
    return LEGEND_LINE * (legendLines() - 1)
        + (categories.isEmpty()
            ? USUAL_HEIGHT
            : Math.max(180, 100 + categories.size() * (14 + 9 * series.size())));
  }

  @Override
  public List<List<@Nullable Object>> table() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(Chart.row("series", xLabel, yLabel, "low (95%)", "high (95%)"));
    for (Series own : series) {
      for (Point point : own.points) {
        Interval interval = point.interval;
        rows.add(
            Chart.row(
                own.name,
                categories.isEmpty() ? (Object) point.x : categories.get((int) point.x),
                point.y,
                interval == null ? null : interval.low(),
                interval == null ? null : interval.high()));
      }
    }
    return rows;
  }

  /** The width over which points with the same x are drawn side by side. */
  private double spread() {

    double[] xs = xs();
    if (xs.length == series.stream().mapToInt(own -> own.points.size()).sum()) {
      return 0;
    }
    if (!categories.isEmpty()) {
      return GROUP_WIDTH;
    }
    return series.stream().allMatch(own -> own.look == Look.STAGGERED)
        ? Math.min(
            STAGGER * series.size() * (xs[xs.length - 1] - xs[0]),
            IntStream.range(1, xs.length).mapToDouble(n -> xs[n] - xs[n - 1]).min().orElse(0) / 3)
        : 0;
  }

  /** Staggered points lie beside their value, so each value gets a tick where steps allow it. */
  private void tickAtValues(NumberAxis axis) {
    double[] xs = xs();
    double step = xs[1] - xs[0];
    NumberFormat format = NumberFormat.getInstance(Locale.ROOT);
    format.setGroupingUsed(false);
    axis.setNumberFormatOverride(format);
    if (xs[xs.length - 1] - xs[0] <= MOST_TICKS * step
        && Arrays.stream(xs).allMatch(x -> Math.abs(Math.IEEEremainder(x, step)) < 1e-6 * step)) {
      axis.setTickUnit(new NumberTickUnit(step));
    }
  }

  private double[] xs() {
    return series.stream()
        .flatMap(own -> own.points.stream())
        .mapToDouble(Point::x)
        .distinct()
        .sorted()
        .toArray();
  }

  /** A cloud of dots for each of many devices repeats the colours, so a legend would mislead. */
  private boolean hasLegend() {
    long named = series.stream().filter(Curves::inLegend).count();
    return named > 0
        && (named <= Palette.DEVICES.size()
            || series.stream().noneMatch(own -> own.look == Look.DOTS));
  }

  private IntStream legendWidths() {
    return hasLegend()
        ? series.stream()
            .filter(Curves::inLegend)
            .mapToInt(own -> Labels.width(own.name, FONT) + LEGEND_MARKER)
        : IntStream.empty();
  }

  private int legendLines() {
    int room = leastWidth() - LEGEND_MARGINS;
    int lines = 1;
    int used = 0;
    for (int width : legendWidths().toArray()) {
      if (used + width > room) {
        lines++;
        used = 0;
      }
      used += width;
    }
    return lines;
  }

  private static boolean inLegend(Series own) {
    return own.look != Look.DASHES && own.look != Look.LANDMARKS;
  }

  private static YIntervalSeries points(Series own, double shift) {
    YIntervalSeries points = new YIntervalSeries(Labels.of(own.name), false, true);
    for (Point point : own.points) {
      Interval interval =
          Objects.requireNonNullElse(point.interval, new Interval(point.y, point.y));
      points.add(point.x + shift, point.y, interval.low(), interval.high());
    }
    return points;
  }

  private static void style(XYErrorRenderer renderer, int index, Series own) {
    Look look = own.look;
    renderer.setSeriesPaint(index, own.style.colour());
    renderer.setSeriesOutlinePaint(
        index, look == Look.LANDMARKS ? Color.BLACK : own.style.colour());
    renderer.setSeriesShape(index, own.style.shape(look.radius));
    renderer.setSeriesShapesVisible(index, look.radius > 0);
    renderer.setSeriesLinesVisible(
        index, look.radius == 0 || look == Look.LINE_WITH_POINTS || look == Look.STAGGERED);
    renderer.setSeriesVisibleInLegend(index, inLegend(own));
    renderer.setSeriesStroke(
        index,
        new BasicStroke(
            1.4f,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            look == Look.DASHES ? new float[] {5, 3} : null,
            0));
  }
}
