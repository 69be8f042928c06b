package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Numbers;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apiguardian.api.API;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * An axis that is not linear, from its first tick to its last.
 *
 * @param open whether values beyond the ends are drawn on them, which the labels then say
 */
@API(status = INTERNAL)
public record ErrorAxis(List<Double> ticks, DoubleUnaryOperator scale, boolean open) {
  private static final double MARGIN = 0.03;

  /** Percentages as normal deviates, on which normally distributed scores give straight curves. */
  public static ErrorAxis probit(List<Double> ticks, boolean open) {
    return new ErrorAxis(ticks, percent -> Math.sqrt(2) * Erf.erfInv(percent / 50 - 1), open);
  }

  public static ErrorAxis logarithmic(List<Double> ticks) {
    return new ErrorAxis(ticks, Math::log, false);
  }

  boolean shows(double value) {
    return open || (value >= first() && value <= last());
  }

  public double position(double value) {
    return scale.applyAsDouble(Math.max(first(), Math.min(last(), value)));
  }

  NumberAxis draw(String label) {
    NumberAxis axis =
        new NumberAxis(label) {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor =
                RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            return ticks.stream()
                .map(tick -> new NumberTick(position(tick), text(tick), anchor, anchor, 0))
                .toList();
          }
        };
    double margin = MARGIN * (position(last()) - position(first()));
    Chart.styled(axis).setRange(position(first()) - margin, position(last()) + margin);
    return axis;
  }

  private String text(double tick) {
    return (open && tick <= first() ? "≤" : open && tick >= last() ? "≥" : "")
        + Numbers.plain(tick);
  }

  private double first() {
    return ticks.get(0);
  }

  private double last() {
    return ticks.getLast();
  }
}
