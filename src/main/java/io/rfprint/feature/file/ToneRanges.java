package io.rfprint.feature.file;

import io.rfprint.BadInputException;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The subcarriers that named values came from, as in {@code -28..-1 1..28}. Their names do not say
 * it, and features of different subcarriers must not meet in a score.
 */
final class ToneRanges {
  /** Of the column, or the array. */
  static final String NAME = "tones";

  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,4})\\.\\.(-?\\d{1,4})");

  private ToneRanges() {}

  /** Null where a file need not say: for values of subcarriers, and for the 52 of the L-LTF. */
  static @Nullable String of(Method method) {
    List<Integer> all = Methods.tones(method).subcarriers();
    if (method.valueNames().isEmpty() || all.equals(Tones.SUBCARRIERS)) {
      return null;
    }
    StringJoiner text = new StringJoiner(" ");
    int first = 0;
    for (int n = 1; n <= all.size(); n++) {
      if (n == all.size() || all.get(n) != all.get(n - 1) + 1) {
        text.add(all.get(first) + ".." + all.get(n - 1));
        first = n;
      }
    }
    return text.toString();
  }

  static ToneSet read(Path file, String kind, @Nullable String text) {
    if (text == null) {
      return new ToneSet(kind, Tones.SUBCARRIERS, true);
    }
    List<Integer> all = new ArrayList<>();
    for (String part : text.split(" ", -1)) {
      Matcher range = RANGE.matcher(part);
      if (!range.matches()) {
        throw new BadInputException(
            file, NAME + " must be as in -28..-1 1..28, not \"" + text + "\". Extract it again.");
      }
      IntStream.rangeClosed(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)))
          .forEach(all::add);
    }
    return ToneSet.ofFeature(kind, all);
  }
}
