package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.pdf.PDFDocument;
import org.jfree.pdf.PDFHints;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;

/** A chart as SVG and as PDF. Both bear the mark that says where the data comes from. */
@API(status = INTERNAL)
public final class Drawing {
  private static final String PDF_PRODUCER = "/Producer (JFreePDF ";
  private static final String PNG_METADATA = "javax_imageio_png_1.0";

  /** 3.5 inches, as in IEEE's journals. */
  private static final int COLUMN_POINTS = 252;

  static {
    // Otherwise turned labels become outlines in SVG, and boxes where Java lacks their font.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final String id;
  private final JFreeChart drawn;
  private final Rectangle bounds;

  public Drawing(String id, Chart chart, int width, String mark) {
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
    TextTitle title = new TextTitle(Labels.of(mark), Chart.FONT.deriveFont(10f));
    title.setHorizontalAlignment(HorizontalAlignment.RIGHT);
    title.setPaint(Color.DARK_GRAY);
    drawn.addSubtitle(0, title);
  }

  public String svg() {
    SVGGraphics2D graphics = new SVGGraphics2D(bounds.width, bounds.height);
    graphics.setDefsKeyPrefix(ascii(id) + "-");
    graphics.setGeomDoubleConverter(value -> Double.toString(Math.rint(100 * value) / 100));
    paint(graphics);
    return Labels.restored(
        graphics.getSVGElement(
            null, true, new ViewBox(0, 0, bounds.width, bounds.height), null, null));
  }

  /** Its text is outlines, so it needs no font and holds any script. */
  public byte[] pdf() {
    return pdf(1);
  }

  /**
   * A PDF that is laid out for one of a journal's two columns, with type of 8 points unless its
   * names need more room.
   */
  public static byte[] columnPdf(String id, Chart chart, String mark) {
    return new Drawing(id, chart, chart.leastWidth(), mark)
        .pdf((double) COLUMN_POINTS / chart.leastWidth());
  }

  private byte[] pdf(double scale) {
    PDFDocument document = new PDFDocument();
    document.setTitle(title(id));
    Graphics2D graphics =
        document
            .createPage(
                new Rectangle(
                    (int) Math.round(scale * bounds.width), (int) Math.ceil(scale * bounds.height)))
            .getGraphics2D();
    graphics.scale(scale, scale);
    graphics.setRenderingHint(
        PDFHints.KEY_DRAW_STRING_TYPE, PDFHints.VALUE_DRAW_STRING_TYPE_VECTOR);
    paint(graphics);
    return document.getPDFBytes();
  }

  /** At two pixels to a point. */
  public byte[] png() throws IOException {
    BufferedImage image =
        drawn.createBufferedImage(
            2 * bounds.width, 2 * bounds.height, bounds.width, bounds.height, null);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", "Title");
    entry.setAttribute("value", title(id));
    IIOMetadataNode root = new IIOMetadataNode(PNG_METADATA);
    root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    metadata.mergeTree(PNG_METADATA, root);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  /** Whether a file that begins with {@code head} is the {@link #svg} of a drawing of that id. */
  public static boolean isSvg(String head, String id) {
    return head.startsWith("<svg ")
        && head.contains("xmlns:jfreesvg=")
        && head.contains("<clipPath id='" + ascii(id) + "-clip-");
  }

  public static boolean isPdf(String head, String id) {
    return head.contains(PDF_PRODUCER) && head.contains("/Title (" + title(id) + ")");
  }

  /** The PDFs of the first release have no title, and show only the library that made them. */
  public static boolean isUnmarkedPdf(String head) {
    return head.contains(PDF_PRODUCER) && !head.contains("/Title");
  }

  public static boolean isPng(String head, String id) {
    return head.startsWith("PNG", 1) && head.contains("tEXtTitle\0" + title(id));
  }

  private static String title(String id) {
    return "rfprint " + ascii(id);
  }

  /** A file's name may be in any script, and the marks inside the file may not. */
  private static String ascii(String id) {
    return id.codePoints()
        .mapToObj(
            point -> point < 128 ? Character.toString(point) : "u" + Integer.toHexString(point))
        .collect(Collectors.joining());
  }

  private void paint(Graphics2D graphics) {
    drawn.draw(graphics, bounds);
  }
}
