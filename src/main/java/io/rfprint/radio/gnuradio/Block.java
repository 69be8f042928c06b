package io.rfprint.radio.gnuradio;

import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One of GNU Radio's blocks on complex samples, ready to be added to a {@link Flowgraph}.
 * Frequencies are in cycles per sample, and delays in samples.
 */
public final class Block {
  final String kind;
  final String text;
  final double[] numbers;

  /** One path of a fading channel; {@code amplitude} is its rms value. */
  public record Echo(double delay, double amplitude) {}

  Block(String kind, String text, double... numbers) {
    this.kind = kind;
    this.text = text;
    this.numbers = numbers;
  }

  /** Reads {@code cf32_le} samples once. */
  public static Block fileSource(Path file) {
    return new Block("file_source", file.toString());
  }

  /** Writes {@code cf32_le} samples, replacing the file. */
  public static Block fileSink(Path file) {
    return new Block("file_sink", file.toString());
  }

  public static Block tone(double frequency, double amplitude) {
    return new Block("tone", "", frequency, amplitude);
  }

  /** Gaussian noise. GNU Radio takes a seed of 0 to mean the time of day. */
  public static Block noise(double rms, int seed) {
    return new Block("noise", "", rms, seed);
  }

  /** Passes so many samples, and then ends the flowgraph. */
  public static Block head(long samples) {
    return new Block("head", "", (double) samples);
  }

  public static Block delay(int samples) {
    return new Block("delay", "", samples);
  }

  /** The sum of its inputs. */
  public static Block add() {
    return new Block("add", "");
  }

  /** The product of its inputs. */
  public static Block multiply() {
    return new Block("multiply", "");
  }

  public static Block gain(double factor) {
    return new Block("gain", "", factor);
  }

  public static Block filter(Fir filter) {
    return new Block("filter", "", withTaps(filter));
  }

  public static Block resampler(int interpolation, int decimation) {
    return new Block("resampler", "", interpolation, decimation);
  }

  /**
   * {@code channel_model}: a filter, a frequency offset and noise. Its output is 3 samples early.
   */
  public static Block channel(Fir filter, double frequencyOffset, double noiseRms, int seed) {
    return new Block("channel", "", withTaps(filter, noiseRms, frequencyOffset, seed));
  }

  /**
   * {@code selective_fading_model}, as a filter of {@code taps} taps.
   *
   * @param riceFactor the first echo's steady power over its scattered power; 0 for none
   */
  public static Block fading(
      List<Echo> echoes, double riceFactor, double doppler, int taps, int seed) {
    return new Block(
        "fading",
        "",
        DoubleStream.concat(
                DoubleStream.of(doppler, riceFactor, seed, taps),
                echoes.stream()
                    .flatMapToDouble(echo -> DoubleStream.of(echo.delay, echo.amplitude)))
            .toArray());
  }

  private static double[] withTaps(Fir filter, double... first) {
    Samples taps = filter.taps();
    double[] numbers = Arrays.copyOf(first, first.length + 2 * taps.length());
    for (int n = 0; n < taps.length(); n++) {
      numbers[first.length + 2 * n] = taps.i()[n];
      numbers[first.length + 2 * n + 1] = taps.q()[n];
    }
    return numbers;
  }
}
