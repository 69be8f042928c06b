package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** Text measured, cut and wrapped in a terminal's columns, which are not its characters. */
@API(status = INTERNAL)
public final class TerminalText {
  private TerminalText() {}

  /** Chinese, Japanese and Korean characters take two columns, and combining marks none. */
  static int width(String text) {
    return text.codePoints().map(TerminalText::width).sum();
  }

  /** It loses its middle, since both ends may tell a name from others. */
  static String shortened(String text, int most) {
    if (width(text) <= most) {
      return text;
    }
    String start = start(text, (most - 1) / 2);
    String end = start(reversed(text), most - 1 - width(start));
    return start + "…" + reversed(end);
  }

  /** Broken at spaces, and inside a word only where that is longer than a line. */
  public static List<String> wrapped(String text, int most) {
    List<String> lines = new ArrayList<>();
    String rest = text.replace('\n', ' ').strip();
    while (width(rest) > most) {
      int space = start(rest, most + 1).lastIndexOf(' ');
      String line = space > 0 ? rest.substring(0, space) : start(rest, most);
      lines.add(line);
      rest = rest.substring(line.length()).strip();
    }
    lines.add(rest);
    return lines;
  }

  private static String start(String text, int most) {
    int end = 0;
    int used = 0;
    while (end < text.length() && used + width(text.codePointAt(end)) <= most) {
      used += width(text.codePointAt(end));
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end);
  }

  private static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  private static int width(int point) {
    if (Character.getType(point) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return switch (Character.UnicodeScript.of(point)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
      default -> Character.isSupplementaryCodePoint(point) ? 2 : 1;
    };
  }
}
