package io.rfprint.campaign.file;

import io.rfprint.storage.Spelling;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A mapping with fixed keys. Whichever of its keys nobody asks for is an error. */
final class YamlMapping {
  private final YamlValue mapping;
  private final Map<String, YamlValue> given = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();

  private YamlMapping(YamlValue mapping) {
    this.mapping = mapping;
    for (YamlValue entry : mapping.entries()) {
      YamlValue earlier = given.put(plain(entry.key()), entry);
      if (earlier != null) {
        entry.complain(entry.key() + " is already set on line " + earlier.line() + ".");
      }
    }
  }

  /** Reads the mapping with {@code reader}, then reports the keys that it did not ask for. */
  static <T> T read(YamlValue mapping, Function<YamlMapping, T> reader) {
    YamlMapping fields = new YamlMapping(mapping);
    T result = reader.apply(fields);
    fields.given.forEach((key, value) -> {
      if (!fields.known.contains(key)) {
        value.complain(
            "unknown key \"" + value.key() + "\". " + Spelling.suggest(key, fields.known));
      }
    });
    return result;
  }

  YamlValue get(String key) {
    known.add(plain(key));
    return given.getOrDefault(
        plain(key), new YamlValue(key, null, mapping.line(), mapping.problems()));
  }

  private static String plain(String key) {
    return key.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
  }

  /** {@code example} shows the user what to add. */
  YamlValue require(String key, String example) {
    YamlValue value = get(key);
    if (!value.present()) {
      mapping.complain(
          mapping.key() + " needs " + key + ", for example \"" + key + ": " + example + "\".");
    }
    return value;
  }
}
