package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jspecify.annotations.Nullable;

/** Data that can be drawn, and written as a table. Sizes are in points. */
@API(status = INTERNAL)
public interface Chart {
  Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  Font TICK_FONT = FONT.deriveFont(11f);
  int USUAL_WIDTH = 460;
  int USUAL_HEIGHT = 330;

  /** That of a drawing which, at two thirds of its size, fills a journal's column. */
  int COLUMN_WIDTH = 378;

  /** What a plot and its axes need beside the names down its side. */
  int LEAST_PLOT_WIDTH = 250;

  JFreeChart draw();

  int width();

  /** The narrowest at which its names leave room for the plot. */
  int leastWidth();

  int height();

  /** A header, then the rows. Cells are text, numbers or null. */
  List<List<@Nullable Object>> table();

  static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }

  /** The table with one more column, which has the same value in every row. */
  static List<List<@Nullable Object>> withColumn(
      List<List<@Nullable Object>> table, String name, Object value) {
    List<List<@Nullable Object>> wider = new ArrayList<>();
    for (List<@Nullable Object> row : table) {
      List<@Nullable Object> cells = new ArrayList<>(row);
      cells.add(wider.isEmpty() ? name : value);
      wider.add(cells);
    }
    return wider;
  }

  /** The axis, in the reports' type and colours. */
  static <A extends NumberAxis> A styled(A axis) {
    if (axis.getLabel() != null) {
      axis.setLabel(Labels.of(axis.getLabel()));
    }
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(TICK_FONT);
    axis.setLabelPaint(Color.BLACK);
    axis.setTickLabelPaint(Color.BLACK);
    axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeStickyZero(false);
    return axis;
  }

  /** An axis with a name at each of 0, 1, 2 and so on. */
  static SymbolAxis names(String title, List<String> names) {
    SymbolAxis axis =
        styled(
            new SymbolAxis(
                title.isEmpty() ? null : title,
                names.stream().map(Labels::of).toArray(String[]::new)));
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }
}
