package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.ReadOptions.Setting;
import io.rfprint.capture.Recording;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens a file of arrays, as samples if frames decode in it, or else as channel state information.
 */
final class ArrayFile {
  private ArrayFile() {}

  static Recording open(
      Member file, List<NumericArray> arrays, ReadOptions options, Progress progress) {
    Path path = file.path();
    boolean unnamed = arrays.size() == 1 && arrays.get(0).name().equals(NumericArray.UNNAMED);
    options.refuse(path, "a file that states its type of number", Setting.FORMAT);
    if (unnamed && !NumericArray.UNNAMED.equals(options.variable())) {
      options.refuse(path, "one array without a name", Setting.VARIABLE);
    }
    ArrayChoice choice = new ArrayChoice(path, arrays);
    NumericArray array =
        options.variable() == null ? choice.only(progress) : choice.named(options.variable());
    return interpret(file, array.cached(), StatedRate.of(path, arrays, array), options, progress);
  }

  /** The array must be {@link NumericArray#cached}. */
  static Recording interpret(
      Member file,
      NumericArray found,
      @Nullable StatedRate rate,
      ReadOptions options,
      Progress progress) {
    Path path = file.path();
    if (NumericArray.count(found.axes()) == 0) {
      throw new BadInputException(path, "its array " + found + " is empty.");
    }
    NumericArray array = found.squeezed();
    MappedBytes held = array.load(path);
    try {
      if (saysTones(options)) {
        Recording tones = ToneMatrix.open(path, array, options, progress);
        if (tones == null) {
          throw new BadInputException(
              path, "its array " + array + " has no axis of " + ToneGrid.LENGTHS + " tones.");
        }
        return tones;
      }
      SampleArray samples = new SampleArray(file, rate, options, progress);
      SampleArray.Trial trial = samples.survey(array);
      Recording tones =
          (trial == null || !trial.heard()) && options.layout() == null
              ? ToneMatrix.open(path, array, options, progress)
              : null;
      return tones != null ? tones : samples.open(array, trial);
    } finally {
      Reference.reachabilityFence(held);
    }
  }

  static boolean saysTones(ReadOptions options) {
    return options.layout() == Layout.CSI || options.layout() == Layout.CSI_CENTRED;
  }
}
