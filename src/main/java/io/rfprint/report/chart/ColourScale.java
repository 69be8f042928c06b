package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Numbers;
import java.awt.Color;
import java.awt.Paint;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/**
 * Colours at fixed values, blended in between, so that a value looks the same in every heat map.
 * They follow Cynthia Brewer's schemes for colour-blind readers.
 *
 * @param edges the value of each colour, rising. What lies beyond them gets the outer colours
 */
@API(status = INTERNAL)
public record ColourScale(String title, List<Double> edges, List<Integer> colours)
    implements PaintScale {
  private static final Color EMPTY = new Color(0xCCCCCC);
  private static final List<Integer> WHITE_TO_NAVY =
      List.of(
          0xFFFFFF, 0xFFFFD9, 0xEDF8B1, 0xC7E9B4, 0xA3DBB7, 0x7FCDBB, 0x41B6C4, 0x2078B4, 0x2255A4,
          0x253494, 0x081D58);
  private static final List<Integer> RED_TO_BLUE =
      List.of(
          0x67001F, 0xB2182B, 0xD6604D, 0xF4A582, 0xFDDBC7, 0xF7F7F7, 0xD1E5F0, 0x92C5DE, 0x4393C3,
          0x2166AC, 0x053061);

  /** The colour bar's shades from one edge to the next. */
  private static final int SHADES = 5;

  /** The steps are finest near 0 and 100, where a few per cent change the conclusion. */
  public static ColourScale ofPercent(String title) {
    return new ColourScale(
        title, List.of(0., 1., 5., 20., 40., 60., 80., 90., 95., 99., 100.), WHITE_TO_NAVY);
  }

  /** Red below {@code centre} and blue above it, in equal steps as far as {@code reach}. */
  public static ColourScale around(String title, double centre, double reach) {
    int half = RED_TO_BLUE.size() / 2;
    return new ColourScale(
        title,
        IntStream.rangeClosed(-half, half).mapToObj(n -> centre + reach * n / half).toList(),
        RED_TO_BLUE);
  }

  @Override
  public double getLowerBound() {
    return edges.get(0);
  }

  @Override
  public double getUpperBound() {
    return edges.get(steps());
  }

  @Override
  public Paint getPaint(double value) {
    if (Double.isNaN(value)) {
      return EMPTY;
    }
    int step = (int) edges.subList(1, steps()).stream().filter(edge -> edge <= value).count();
    double share = (value - edges.get(step)) / (edges.get(step + 1) - edges.get(step));
    return blend(step, Math.clamp(share, 0, 1));
  }

  private int steps() {
    return edges.size() - 1;
  }

  private Color blend(int step, double share) {
    Color from = new Color(colours.get(step));
    Color to = new Color(colours.get(step + 1));
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  /** The colour bar. Its steps are equally wide, and their edges are numbered. */
  PaintScaleLegend bar() {
    LookupPaintScale shades = new LookupPaintScale(0, steps(), EMPTY);
    for (int step = 0; step < steps(); step++) {
      for (int shade = 0; shade < SHADES; shade++) {
        // The bar looks a shade up at its lower end, which rounding may put just below it.
        shades.add(step + (shade - 0.5) / SHADES, blend(step, (shade + 0.5) / SHADES));
      }
    }
    NumberAxis axis = Chart.names(title, edges.stream().map(Numbers::plain).toList());
    PaintScaleLegend bar = new PaintScaleLegend(shades, axis);
    axis.setRange(0, steps());
    bar.setPosition(RectangleEdge.BOTTOM);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    bar.setSubdivisionCount(SHADES * steps());
    bar.setStripWidth(9);
    bar.setStripOutlineVisible(true);
    bar.setMargin(6, 50, 2, 30);
    bar.setPadding(0, 12, 0, 12);
    return bar;
  }
}
