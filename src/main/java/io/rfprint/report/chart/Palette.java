package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jfree.chart.util.ShapeUtils;

/** Colours that colour-blind readers can tell apart, each with a marker of its own for print. */
@API(status = INTERNAL)
public final class Palette {
  /** A series' colour, and which of the markers it has. */
  public record Style(Color colour, int marker) {
    Shape shape(float radius) {
      return switch (marker % 6) {
        case 0 -> new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius);
        case 1 ->
            new Rectangle2D.Float(-0.9f * radius, -0.9f * radius, 1.8f * radius, 1.8f * radius);
        case 2 -> ShapeUtils.createUpTriangle(radius);
        case 3 -> ShapeUtils.createDiamond(1.2f * radius);
        case 4 -> ShapeUtils.createDownTriangle(radius);
        default -> ShapeUtils.createRegularCross(1.1f * radius, 0.3f * radius);
      };
    }
  }

  public static final Style NEUTRAL = new Style(new Color(0x555555), 0);

  /** Paul Tol's muted scheme. More devices than this are not told apart by colour. */
  public static final List<Integer> DEVICES =
      List.of(
          0x332288, 0xCC6677, 0x117733, 0xDDCC77, 0x88CCEE, 0x882255, 0x44AA99, 0x999933, 0xAA4499);

  /** Okabe and Ito's scheme, and then some of Tol's. */
  private static final Map<String, Style> METHODS =
      Map.ofEntries(
          Map.entry("rc", new Style(new Color(0x0072B2), 0)),
          Map.entry("pc", new Style(new Color(0x56B4E9), 1)),
          Map.entry("cr", new Style(new Color(0x009E73), 2)),
          Map.entry("sl", new Style(new Color(0xE69F00), 3)),
          Map.entry("raw", new Style(new Color(0xD55E00), 4)),
          Map.entry("wl", new Style(new Color(0xCC79A7), 5)),
          Map.entry("dolos", new Style(new Color(0x999933), 0)),
          Map.entry("micro", new Style(new Color(0x882255), 1)),
          Map.entry("wcr", new Style(Color.BLACK, 3)),
          Map.entry("wrc", new Style(new Color(0x332288), 2)),
          Map.entry("trc", new Style(new Color(0x117733), 4)));

  private Palette() {}

  /** It depends on the name alone, so a method looks the same in every chart of every report. */
  public static Style ofMethod(String method) {
    return Objects.requireNonNullElseGet(
        METHODS.get(method.replaceAll(":(classifier|steps|reference)=[^:]*", "")),
        () -> ofDevice(method.hashCode() & Integer.MAX_VALUE));
  }

  public static Style ofDevice(int index) {
    return new Style(new Color(DEVICES.get(index % DEVICES.size())), index);
  }
}
