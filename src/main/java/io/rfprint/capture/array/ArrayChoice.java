package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the array that holds a file's samples or tones. */
final class ArrayChoice {
  /** One frame's tones are the least that could be meant. */
  private static final int FEWEST_VALUES = 52;

  private static final int MOST_LISTED = 12;

  /** How the names of I and Q, or of amplitude and phase, differ at their start or their end. */
  private static final List<List<String>> PARTS =
      List.of(
          List.of("i", "q"),
          List.of("re", "im"),
          List.of("real", "imag"),
          List.of("real", "imaginary"),
          List.of("inphase", "quadrature"),
          List.of("amp", "phase"),
          List.of("amplitude", "phase"),
          List.of("mag", "phase"),
          List.of("magnitude", "phase"),
          List.of("abs", "angle"));

  private final Path path;
  private final List<NumericArray> arrays;

  ArrayChoice(Path path, List<NumericArray> arrays) {
    this.path = path;
    this.arrays = arrays;
  }

  /** Whether it is large enough, and complex or with an axis of two. */
  static boolean isPaired(NumericArray array) {
    return isLarge(array) && (array.complex() || array.shape().contains(2L));
  }

  /** The user's: a name, two with a comma between them, or one with a colon for an index. */
  NumericArray named(String wanted) {
    List<NumericArray> exact = matching(wanted);
    if (!exact.isEmpty()) {
      return one(wanted, exact);
    }
    String[] parts = wanted.split(",", -1);
    if (parts.length == 2 && !matching(parts[0]).isEmpty() && !matching(parts[1]).isEmpty()) {
      NumericArray i = named(parts[0]);
      NumericArray q = named(parts[1]);
      if (!JoinedArrays.canPair(i, q)) {
        throw new BadInputException(
            path,
            "its arrays "
                + i
                + " and "
                + q
                + " cannot be I and Q, which are real and of one shape.");
      }
      return JoinedArrays.pair(path, i, q);
    }
    // A struct's name stands for the samples in it.
    List<NumericArray> inside =
        arrays.stream()
            .filter(array -> plain(array.name()).startsWith(plain(wanted) + "/"))
            .toList();
    if (!inside.isEmpty()) {
      return new ArrayChoice(path, inside).only(Progress.SILENT);
    }
    throw refusal("has no array \"" + wanted + "\"");
  }

  /** The only one that can be meant. */
  NumericArray only(Progress progress) {
    if (arrays.size() == 1) {
      return arrays.get(0);
    }
    List<NumericArray> large = withPairsJoined().stream().filter(ArrayChoice::isLarge).toList();
    List<NumericArray> fitting = preferring(large, array -> !isColumn(array, large));
    // Beside a complex array or a matrix of tones, a real vector is labels or times.
    fitting = preferring(fitting, ArrayChoice::isPaired);
    if (fitting.stream().noneMatch(ArrayChoice::isPaired)) {
      fitting =
          preferring(
              fitting,
              array ->
                  array.squeezed().axes().size() > 1
                      && array.shape().stream().anyMatch(ToneGrid::fits));
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (isSeries(fitting)) {
      String all = anyIndex(fitting.get(0).name());
      progress.note(
          path
              + ": its arrays "
              + all
              + " are read together; --variable '"
              + fitting.get(0).name()
              + "' would read one.");
      return named(all);
    }
    List<NumericArray> outermost =
        fitting.stream().filter(array -> !array.name().matches(".*[.{/].*")).toList();
    if (outermost.size() == 1 && isPaired(outermost.get(0))) {
      progress.note(
          path
              + ": its array "
              + outermost.get(0).name()
              + " is read, and not those in its structs, cells or groups (--variable).");
      return outermost.get(0);
    }
    throw refusal("does not hold exactly one array of samples");
  }

  /** Whether it has one real number, such as a label or a level, for each row of another. */
  private static boolean isColumn(NumericArray array, List<NumericArray> all) {
    List<Long> shape = array.squeezed().shape();
    return !array.complex()
        && shape.size() == 1
        && anyIndex(array.name()).equals(array.name())
        && all.stream()
            .anyMatch(
                other -> other.squeezed().axes().size() > 1 && other.shape().containsAll(shape));
  }

  /** Whether they are the cells of one list, each with one clip or with further rows. */
  private static boolean isSeries(List<NumericArray> found) {
    Set<String> names =
        found.stream().map(array -> anyIndex(array.name())).collect(Collectors.toSet());
    return names.size() == 1
        && names.iterator().next().matches("[^:]*:[^:]*")
        && (found.stream().allMatch(array -> array.complex() && array.squeezed().axes().size() == 1)
            || JoinedArrays.continueRows(found));
  }

  /** Whether that name stands for several arrays of unequal size, which antennas never are. */
  boolean isRagged(String name) {
    return matching(name).stream().map(array -> NumericArray.count(array.axes())).distinct().count()
        > 1;
  }

  private static boolean isLarge(NumericArray array) {
    return NumericArray.count(array.axes()) >= FEWEST_VALUES;
  }

  private static List<NumericArray> preferring(
      List<NumericArray> all, Predicate<NumericArray> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }

  private static String plain(String name) {
    return name.strip().replaceFirst("^/", "").replace('.', '/');
  }

  private static String anyIndex(String name) {
    return name.replaceAll("(?<=[({])\\d+(?=[)}])", ":");
  }

  private List<NumericArray> matching(String wanted) {
    String name = plain(wanted);
    return arrays.stream()
        .filter(array ->
            plain(array.name()).equals(name)
                || (NumericArray.count(array.axes()) > 0
                    && plain(anyIndex(array.name())).equals(name)))
        .toList();
  }

  private NumericArray one(String wanted, List<NumericArray> found) {
    return found.size() > 1 && wanted.contains(":")
        ? JoinedArrays.stack(path, wanted.strip(), found)
        : found.get(0);
  }

  private List<NumericArray> withPairsJoined() {
    Map<String, NumericArray> byName = new HashMap<>();
    arrays.forEach(array -> byName.put(array.name().toLowerCase(Locale.ROOT), array));
    List<NumericArray> all = new ArrayList<>();
    Set<String> joined = new HashSet<>();
    for (NumericArray i : arrays) {
      NumericArray q = isLarge(i) ? quadrature(i, byName) : null;
      if (q != null) {
        all.add(JoinedArrays.pair(path, i, q));
        joined.addAll(List.of(i.name(), q.name()));
      }
    }
    arrays.stream().filter(array -> !joined.contains(array.name())).forEach(all::add);
    return all;
  }

  private static @Nullable NumericArray quadrature(
      NumericArray i, Map<String, NumericArray> byName) {
    String name = i.name().toLowerCase(Locale.ROOT);
    for (List<String> part : PARTS) {
      for (String place : List.of(part.get(0) + "$", "(?<![^./])" + part.get(0) + "(?=[^./]*$)")) {
        String other = name.replaceFirst(place, part.get(1));
        NumericArray q = other.equals(name) ? null : byName.get(other);
        if (q != null && JoinedArrays.canPair(i, q)) {
          return q;
        }
      }
    }
    return null;
  }

  private BadInputException refusal(String fault) {
    if (arrays.isEmpty()) {
      return new BadInputException(
          path,
          "holds no numeric array. MATLAB's objects, tables and sparse matrices are not read: save"
              + " the samples as a plain variable.");
    }
    List<NumericArray> listed = preferring(withPairsJoined(), ArrayChoice::isLarge);
    String indexed =
        listed.stream()
            .map(NumericArray::name)
            .filter(name -> !anyIndex(name).equals(name))
            .findFirst()
            .map(name ->
                " If each is one frame, --variable '" + anyIndex(name) + "' reads them all.")
            .orElse("");
    return new BadInputException(
        path,
        fault
            + ". Choose one with --variable: "
            + listed.stream()
                .limit(MOST_LISTED)
                .map(NumericArray::toString)
                .collect(Collectors.joining(", "))
            + (listed.size() > MOST_LISTED ? " and more." : ".")
            + indexed);
  }
}
