package io.rfprint.campaign;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names that users give to radios and conditions. */
final class Names {
  private static final int LONGEST_IN_FILE_NAME = 40;

  private Names() {}

  static void requireDistinct(List<Value> entries, String kind) {
    Map<String, Value> seen = new HashMap<>();
    for (Value entry : entries) {
      Value earlier = seen.putIfAbsent(entry.key(), entry);
      if (earlier != null) {
        entry.complain(
            "the "
                + kind
                + " \""
                + entry.key()
                + "\" is already named on line "
                + earlier.line()
                + ".");
      }
      if (entry.key().chars().anyMatch(Character::isISOControl)) {
        entry.complain("a " + kind + "'s name must be one line of printable text.");
      }
    }
  }

  /** A file name that any system takes. The number keeps it distinct and in order. */
  static String forFile(int index, String name) {
    String plain = name.replaceAll("[^A-Za-z0-9_=-]+", "_");
    return String.format(
        Locale.ROOT,
        "%02d-%s",
        index + 1,
        plain.substring(0, Math.min(plain.length(), LONGEST_IN_FILE_NAME)));
  }
}
