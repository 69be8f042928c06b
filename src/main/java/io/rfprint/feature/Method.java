package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A way to turn an observation into a feature vector. To add one, implement this in a public class
 * with a public constructor, and name the class in {@code
 * META-INF/services/io.rfprint.feature.Method}. A method must keep no state between calls.
 */
public interface Method {
  /** What an observation of I/Q samples can hold beside tones. */
  enum Input {
    /** The sender's carrier frequency less the receiver's. */
    CARRIER_OFFSET,
    /** The frame's samples. */
    SAMPLES,
    /** The frame's decoded symbols. */
    SYMBOLS
  }

  /** Its name on the command line, in lower case. */
  String name();

  /** One sentence on what it measures, which reports show beside its name. It may be empty. */
  default String description() {
    return "";
  }

  /** The parts that {@link #extract} reads. */
  Set<Part> needs();

  /**
   * The reply schemes whose blocks it reads with {@link Observation#block}, each with its settings,
   * as in {@code power:exponent=0.5}. A campaign that lists the method records them.
   */
  default Set<String> blocks() {
    return Set.of();
  }

  /** What it reads beside tones. rfprint reads these only for a method that asks for them. */
  default Set<Input> inputs() {
    return Set.of();
  }

  /**
   * The name of each value, if the values are not those of subcarriers. There may be any number,
   * from one up. The names head the columns of a feature file, so no two may differ only in letter
   * case.
   */
  default List<String> valueNames() {
    return List.of();
  }

  /**
   * The subcarrier of each value, lowest first. A second value for each follows all the first. It
   * is empty for a method with {@link #valueNames}.
   */
  default List<Integer> subcarriers() {
    return valueNames().isEmpty() ? Tones.SUBCARRIERS : List.of();
  }

  /**
   * A value for each of {@link #valueNames} or {@link #subcarriers}, before normalisation. If any
   * is NaN or infinite, the frame is left out and counted.
   */
  double[] extract(Observation observation);

  /** The values in a fresh array, with their weights if the method has any. */
  default Sample sample(Observation observation) {
    double[] values = extract(observation);
    if (values == null) {
      throw MethodCalls.fault(this, "gave null for extract()");
    }
    return new Sample(values.clone());
  }

  /**
   * Whether each frame's values are given mean 0 and variance 1 among themselves (eq. 1). That
   * suits amplitudes, whose common scale says nothing. It would mix the units of named values and
   * leave nothing of a single one, so by default those stay as they are.
   */
  default boolean normalised() {
    return valueNames().isEmpty() && subcarriers().size() > 1;
  }

  /**
   * Whether a receiver's hardware multiplies its values, as it does amplitudes. They are then
   * divided by those of a reference device. Otherwise, as for offsets and logarithms, the
   * reference's are subtracted. Named values are subtracted by default.
   */
  default boolean multiplicative() {
    return valueNames().isEmpty();
  }

  /**
   * The least standard deviation to expect of a value between conditions, in its own unit. Training
   * in one condition cannot show that, and a fusion would trust the value too far. Infinity marks a
   * value that feature files list and no classifier sees.
   */
  default double leastSpread(int value) {
    return 0;
  }

  /** How many frames are averaged into one feature, before it is normalised. */
  default int frames() {
    return 1;
  }

  /** Whether {@code evaluate} scores it when no method is named. */
  default boolean runsByDefault() {
    return true;
  }

  /** How many of a frame's first samples it needs. A frame set that keeps fewer is refused. */
  default int leastSamples() {
    return 0;
  }

  /**
   * The files that it reads, such as a trained network. Results and models record their hashes, and
   * say that rfprint cannot see what they were trained on.
   */
  default List<Path> files() {
    return List.of();
  }

  /** The classifier that suits it. */
  default Training training() {
    return Training.DEFAULT;
  }

  /** The names of its own settings, which a user writes as {@code name:setting=value}. */
  default List<String> settings() {
    return List.of();
  }

  /** A copy with one of its {@link #settings} changed. */
  default Method with(String setting, String value) {
    throw new BadInputException(name() + " has no setting \"" + setting + "\".");
  }

  /**
   * A copy for channel state information on those tones, which reads {@link Observation#measured}
   * and has {@link #subcarriers} to match. Null, the default, if it cannot work on them: it then
   * runs only where the 52 tones of the L-LTF are among them.
   */
  default @Nullable Method on(ToneSet tones) {
    return null;
  }

  /** The amplitude of {@code tones} on each of {@link #subcarriers}. */
  default double[] amplitudes(Tones tones) {
    List<Integer> subcarriers = subcarriers();
    double[] amplitudes = new double[subcarriers.size()];
    for (int n = 0; n < amplitudes.length; n++) {
      amplitudes[n] = tones.amplitude(subcarriers.get(n));
    }
    return amplitudes;
  }
}
