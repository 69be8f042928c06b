package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiMatrix;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.Recording;
import io.rfprint.capture.iq.Survey;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Opens a file of arrays: finds the one with samples, and which way they run. */
final class ArrayFile {
  /** One frame's tones are the least that could be meant. */
  private static final int FEWEST_VALUES = 52;

  private static final int MOST_LISTED = 12;

  private ArrayFile() {}

  static Recording open(
      Member file, List<NumericArray> arrays, ReadOptions options, Progress progress) {
    Path path = file.path();
    NumericArray found = choose(path, arrays, options);
    NumericArray array = found.complex();
    if (array == null || NumericArray.count(array.axes()) == 0) {
      throw new BadInputException(
          path,
          "its array "
              + found
              + " has no I and Q. It must be complex, have an axis of two, or be a vector of"
              + " pairs.");
    }
    // It is unpacked once for the survey, and again only if Java has reclaimed that by the reading.
    AtomicReference<WeakReference<Mapped>> last = new AtomicReference<>(new WeakReference<>(null));
    Supplier<Mapped> bytes =
        () -> {
          Mapped mapped =
              Objects.requireNonNullElseGet(
                  Objects.requireNonNull(last.get()).get(), () -> array.load(path));
          last.set(new WeakReference<>(mapped));
          return mapped;
        };
    Mapped held = bytes.get();
    try {
      return interpret(file, array, bytes, options, progress);
    } finally {
      Reference.reachabilityFence(held);
    }
  }

  private static Recording interpret(
      Member file,
      NumericArray array,
      Supplier<Mapped> bytes,
      ReadOptions options,
      Progress progress) {
    Path path = file.path();
    Layout layout = options.layout();
    if (layout == Layout.CSI || layout == Layout.CSI_CENTRED) {
      CsiMatrix csi = ToneMatrix.of(path, array, bytes, options, progress);
      if (csi == null) {
        throw new BadInputException(
            path,
            "its array "
                + array
                + " has no axis of 52 or 64 tones, with at most frames and antennas beside it.");
      }
      return csi;
    }
    int last = array.axes().size() - 1;
    List<Survey.Candidate> candidates = new ArrayList<>();
    if (layout != Layout.COLUMNS) {
      candidates.add(
          new Survey.Candidate(
              last == 0 ? "as one vector" : "with a frame in each row",
              new ArrayStore(path, array, last, bytes)));
    }
    if (layout == Layout.COLUMNS || (layout == null && last > 0)) {
      candidates.add(
          new Survey.Candidate(
              "with a frame in each column", new ArrayStore(path, array, 0, bytes)));
    }
    Survey survey = new Survey(path, candidates, Survey.Stated.NOTHING, options);
    Survey.Reading reading = survey.run();
    CsiMatrix csi =
        reading.score() == 0 && layout == null
            ? ToneMatrix.of(path, array, bytes, options, progress)
            : null;
    if (csi != null) {
      return csi;
    }
    List<String> ways = survey.departures(reading);
    if (candidates.size() > 1 && reading.score() > 0) {
      ways.add(0, reading.candidate().name() + " (--layout)");
    }
    IqRecording.announce(path, ways, progress);
    return new IqRecording(path, List.of(file.file()), reading, null, options);
  }

  private static NumericArray choose(Path path, List<NumericArray> arrays, ReadOptions options) {
    String wanted = options.variable() == null ? null : options.variable().replaceFirst("^/", "");
    List<NumericArray> fitting =
        arrays.stream()
            .filter(
                array ->
                    wanted == null
                        ? NumericArray.count(array.axes()) >= FEWEST_VALUES
                        : array.name().equals(wanted))
            .toList();
    if (arrays.size() == 1 && (wanted == null || arrays.get(0).name().equals(NpyFile.UNNAMED))) {
      return arrays.get(0);
    }
    // Beside a complex array, or one with an axis of two, a real vector is labels or times.
    List<NumericArray> paired =
        fitting.stream()
            .filter(
                array ->
                    array.imaginaryAt() != 0
                        || array.axes().stream().anyMatch(axis -> axis.length() == 2))
            .toList();
    if (fitting.size() == 1 || paired.size() == 1) {
      return (fitting.size() == 1 ? fitting : paired).get(0);
    }
    String held =
        arrays.stream()
                .limit(MOST_LISTED)
                .map(NumericArray::toString)
                .collect(Collectors.joining(", "))
            + (arrays.size() > MOST_LISTED ? " and more" : "");
    if (arrays.isEmpty()) {
      throw new BadInputException(
          path,
          "holds no numeric array. Structs and cells are not read: save the samples as a variable"
              + " of their own.");
    }
    throw new BadInputException(
        path,
        (wanted == null
                ? "does not hold exactly one array of samples"
                : "has no array \"" + wanted + "\"")
            + ". Choose one with --variable: "
            + held
            + ".");
  }
}
