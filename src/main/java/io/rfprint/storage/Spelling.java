package io.rfprint.storage;

import io.rfprint.BadInputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Help with a mistyped name. */
public final class Spelling {
  private Spelling() {}

  /**
   * The choice whose {@code toString} was typed, in any letter case; {@code kind} is for the error.
   */
  public static <T> T choose(String kind, String typed, List<T> choices) {
    return choices.stream()
        .filter(choice -> choice.toString().equalsIgnoreCase(typed.strip()))
        .findFirst()
        .orElseThrow(() ->
            new BadInputException(
                "there is no "
                    + kind
                    + " \""
                    + typed
                    + "\". "
                    + suggest(typed, choices.stream().map(Object::toString).toList())));
  }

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
