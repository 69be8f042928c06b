package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.FrameSetAdvice;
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
      Member file, ArrayContents contents, ReadOptions options, Progress progress) {
    Path path = file.path();
    List<NumericArray> arrays = contents.arrays();
    contents.notes().forEach(note -> progress.note(path + ": " + note));
    boolean unnamed = arrays.size() == 1 && arrays.get(0).name().equals(NumericArray.UNNAMED);
    options.refuse(path, "a file that states its type of number", Setting.FORMAT);
    if (unnamed && !NumericArray.UNNAMED.equals(options.variable())) {
      options.refuse(path, "one array without a name", Setting.VARIABLE);
    }
    ArrayChoice choice = new ArrayChoice(path, arrays);
    NumericArray array =
        options.variable() == null ? choice.only(progress) : choice.named(options.variable());
    if (options.variable() == null && array.name().matches(NumericArray.UNNAMED + "\\{\\d+}")) {
      progress.note(
          path + ": of its " + arrays.size() + " arrays, only " + array + " is read (--variable).");
    }
    if (array.name().contains(",") && JoinedArrays.isPhase(array.name())) {
      progress.note(
          path
              + ": its arrays "
              + array.name()
              + " are read as linear amplitudes and phases in radians.");
    }
    boolean clips =
        options.layout() == null && options.channel() == null && choice.isRagged(array.name());
    return interpret(
        file,
        array.cached(),
        StatedRate.of(path, arrays, array),
        contents.labels(),
        clips ? options.withLayout(Layout.ROWS) : options,
        progress);
  }

  /** The array must be {@link NumericArray#cached}. */
  static Recording interpret(
      Member file,
      NumericArray found,
      @Nullable StatedRate rate,
      List<LabelColumn> labels,
      ReadOptions options,
      Progress progress) {
    Path path = file.path();
    if (NumericArray.count(found.axes()) == 0) {
      throw new BadInputException(path, "its array " + found + " is empty.");
    }
    NumericArray array = found.squeezed();
    MappedBytes held = array.load(path);
    try {
      if (ToneGrid.isAskedFor(options)) {
        Recording tones = ToneAxisChoice.open(path, array, labels, options, progress);
        if (tones == null) {
          throw new BadInputException(
              path,
              "its array "
                  + array
                  + " has no axis of "
                  + ToneGrid.LENGTHS
                  + " tones. "
                  + FrameSetAdvice.OTHER_LAYOUT);
        }
        return tones;
      }
      SampleArray samples = new SampleArray(file, rate, labels, options, progress);
      SampleArray.Trial trial = samples.survey(array);
      Recording tones =
          trial == null || !trial.heard()
              ? ToneAxisChoice.open(path, array, labels, options, progress)
              : null;
      return tones != null ? tones : samples.open(array, trial);
    } finally {
      Reference.reachabilityFence(held);
    }
  }
}
