package io.rfprint.report.chart;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.List;

/** Users' names as charts draw them. They are never shortened, so a chart makes room for them. */
final class Labels {
  /**
   * JFreeSVG leaves whatever looks like an HTML entity unescaped, so this invisible character parts
   * each ampersand from what follows. {@link Html#plain} keeps it out of users' own text.
   */
  private static final String GUARD = Character.toString(0x202C);

  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  private Labels() {}

  /** What to give JFreeChart for that text. */
  static String of(String text) {
    return Html.plain(text).replace("&", "&" + GUARD);
  }

  /** A drawing's markup, with its labels as the user wrote them. */
  static String restored(String svg) {
    return svg.replace(GUARD, "");
  }

  /** In points. A character that the font lacks gets a full square, as a browser may draw it. */
  static int width(String text, Font font) {
    return (int)
        Math.ceil(
            of(text)
                .codePoints()
                .mapToDouble(point ->
                    font.canDisplay(point)
                        ? font.getStringBounds(Character.toString(point), CONTEXT).getWidth()
                        : font.getSize())
                .sum());
  }

  /** The room that these names take beside an axis. */
  static int space(List<String> names) {
    return names.stream().mapToInt(name -> width(name, Chart.TICK_FONT)).max().orElse(0);
  }
}
