package io.rfprint.campaign.file;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names that users give to radios, conditions and places. */
final class Names {

  private Names() {}

  static void requireDistinct(List<YamlValue> entries, String kind) {
    Map<String, YamlValue> seen = new HashMap<>();
    for (YamlValue entry : entries) {
      YamlValue earlier = seen.putIfAbsent(entry.key(), entry);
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
      requirePrintable(entry.key(), entry, kind);
    }
  }

  static void requirePrintable(String name, YamlValue where, String kind) {
    if (name.chars().anyMatch(Character::isISOControl)) {
      where.complain("a " + kind + "'s name must be one line of printable text.");
    }
  }
}
