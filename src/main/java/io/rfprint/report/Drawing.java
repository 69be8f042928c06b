package io.rfprint.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.io.IOException;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.pdf.PDFDocument;
import org.jfree.pdf.PDFHints;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;

/** A chart as SVG and as PDF. Both bear the mark that says where the data comes from. */
final class Drawing {
  private final String id;
  private final JFreeChart drawn;
  private final Rectangle bounds;

  Drawing(String id, Chart chart, int width, String mark) {
    this.id = id;
    bounds = new Rectangle(width, chart.height());
    drawn = chart.draw();
    drawn.setBackgroundPaint(Color.WHITE);
    drawn.setPadding(new RectangleInsets(2, 2, 2, 10));
    drawn.getPlot().setBackgroundPaint(Color.WHITE);
    if (drawn.getLegend() != null) {
      drawn.getLegend().setItemFont(Chart.FONT);
      drawn.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 9));
    }
    TextTitle title = new TextTitle(mark, Chart.FONT.deriveFont(10f));
    title.setHorizontalAlignment(HorizontalAlignment.RIGHT);
    title.setPaint(Color.DARK_GRAY);
    drawn.addSubtitle(0, title);
  }

  String svg() {
    SVGGraphics2D graphics = new SVGGraphics2D(bounds.width, bounds.height);
    graphics.setDefsKeyPrefix(id + "-");
    graphics.setGeomDoubleConverter(value -> Double.toString(Math.rint(100 * value) / 100));
    paint(graphics);
    return graphics.getSVGElement(
        null, true, new ViewBox(0, 0, bounds.width, bounds.height), null, null);
  }

  /** Its text is outlines, so it needs no font and holds any script. */
  byte[] pdf() {
    PDFDocument document = new PDFDocument();
    Graphics2D graphics = document.createPage(bounds).getGraphics2D();
    graphics.setRenderingHint(
        PDFHints.KEY_DRAW_STRING_TYPE, PDFHints.VALUE_DRAW_STRING_TYPE_VECTOR);
    paint(graphics);
    return document.getPDFBytes();
  }

  /** At two pixels to a point. */
  byte[] png() throws IOException {
    return ChartUtils.encodeAsPNG(
        drawn.createBufferedImage(
            2 * bounds.width, 2 * bounds.height, bounds.width, bounds.height, null));
  }

  private void paint(Graphics2D graphics) {
    drawn.draw(graphics, bounds);
  }
}
