package io.rfprint.report;

import java.awt.Font;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jspecify.annotations.Nullable;

/**
 * A chart of one method. Its legend cannot name the method, so its title and a column of its table
 * do, and the files still make sense away from the report.
 */
record MethodChart(String method, String subject, Chart chart) implements Chart {
  private static final int LINE_HEIGHT = 16;
  private static final int LETTER_WIDTH = 8;

  String title() {
    return method + ": " + subject;
  }

  @Override
  public JFreeChart draw() {
    JFreeChart drawn = chart.draw();
    TextTitle title = new TextTitle(Html.plain(title()), FONT.deriveFont(Font.BOLD));
    title.setHorizontalAlignment(HorizontalAlignment.LEFT);
    title.setTextAlignment(HorizontalAlignment.LEFT);
    drawn.setTitle(title);
    return drawn;
  }

  @Override
  public int width() {
    return chart.width();
  }

  @Override
  public int height() {
    return chart.height() + LINE_HEIGHT * (1 + LETTER_WIDTH * title().length() / width());
  }

  @Override
  public List<List<@Nullable Object>> table() {
    return Chart.withColumn(chart.table(), "method", method);
  }
}
