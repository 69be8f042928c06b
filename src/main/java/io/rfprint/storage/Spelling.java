package io.rfprint.storage;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Help with a mistyped name. */
public final class Spelling {
  private Spelling() {}

  /** A sentence that offers the nearest known name if one is near, and otherwise all of them. */
  public static String suggest(String typed, Collection<String> known) {
    ToIntFunction<String> distance =
        name ->
            LevenshteinDistance.getDefaultInstance()
                .apply(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    return known.stream()
        .min(Comparator.comparingInt(distance))
        .filter(name -> distance.applyAsInt(name) <= (name.length() + 1) / 3)
        .map(name -> "Did you mean \"" + name + "\"?")
        .orElse("Choose from: " + String.join(", ", known) + ".");
  }
}
