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
 * Colours in fixed steps, so that a value looks the same in every heat map. The colours are from
 * Cynthia Brewer's schemes for colour-blind readers.
 *
 * @param edges one more than the colours. A step holds its lower edge, and the outer steps also
 *     hold whatever lies beyond them
 */
@API(status = INTERNAL)
public record ColourScale(String title, List<Double> edges, List<Integer> colours)
    implements PaintScale {
  private static final Color EMPTY = new Color(0xCCCCCC);
  private static final List<Integer> WHITE_TO_NAVY =
      List.of(
          0xFFFFFF, 0xFFFFD9, 0xEDF8B1, 0xC7E9B4, 0x7FCDBB, 0x41B6C4, 0x1D91C0, 0x225EA8, 0x253494,
          0x081D58);
  private static final List<Integer> RED_TO_BLUE =
      List.of(
          0x67001F, 0xB2182B, 0xD6604D, 0xF4A582, 0xFDDBC7, 0xD1E5F0, 0x92C5DE, 0x4393C3, 0x2166AC,
          0x053061);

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
    return edges.get(colours.size());
  }

  @Override
  public Paint getPaint(double value) {
    int step =
        (int) edges.subList(1, colours.size()).stream().filter(edge -> edge <= value).count();
    return Double.isNaN(value) ? EMPTY : new Color(colours.get(step));
  }

  /** The colour bar. Its steps are equally wide, and their edges are numbered. */
  PaintScaleLegend bar() {
    LookupPaintScale steps = new LookupPaintScale(0, colours.size(), EMPTY);
    IntStream.range(0, colours.size()).forEach(n -> steps.add(n, new Color(colours.get(n))));
    NumberAxis axis = Chart.names(title, edges.stream().map(Numbers::plain).toList());
    PaintScaleLegend bar = new PaintScaleLegend(steps, axis);
    axis.setRange(0, colours.size());
    bar.setPosition(RectangleEdge.BOTTOM);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    bar.setSubdivisionCount(colours.size());
    bar.setStripWidth(9);
    bar.setStripOutlineVisible(true);
    bar.setMargin(6, 50, 2, 30);
    bar.setPadding(0, 12, 0, 12);
    return bar;
  }
}
