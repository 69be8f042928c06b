package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.Font;
import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jspecify.annotations.Nullable;

/**
 * A chart that bears its title, so that its files still make sense away from the report.
 *
 * @param method the only one in the chart, which its table then names too; null if it has several
 */
@API(status = INTERNAL)
public record TitledChart(String title, @Nullable String method, Chart chart) implements Chart {
  private static final int LINE_HEIGHT = 16;
  private static final int MARGINS = 20;
  private static final Font BOLD = FONT.deriveFont(Font.BOLD);

  @Override
  public JFreeChart draw() {
    JFreeChart drawn = chart.draw();
    TextTitle text = new TextTitle(Labels.of(title), BOLD);
    text.setHorizontalAlignment(HorizontalAlignment.LEFT);
    text.setTextAlignment(HorizontalAlignment.LEFT);
    drawn.setTitle(text);
    return drawn;
  }

  @Override
  public int width() {
    return chart.width();
  }

  @Override
  public int leastWidth() {
    return chart.leastWidth();
  }

  @Override
  public int height() {
    return chart.height()
        + LINE_HEIGHT * (1 + Labels.width(title, BOLD) / (leastWidth() - MARGINS));
  }

  @Override
  public List<List<@Nullable Object>> table() {
    return method == null ? chart.table() : Chart.withColumn(chart.table(), "method", method);
  }
}
