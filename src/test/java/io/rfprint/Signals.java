package io.rfprint;

import io.rfprint.dsp.Fir;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Test signals, and arithmetic on them that owes nothing to the code under test. */
public final class Signals {
  private Signals() {}

  /** A 6 Mb/s frame of unit power. */
  public static Samples frame() {
    return new Transmitter().frame(Rate.MBPS_6, MacFrame.withFcs(new byte[24]));
  }

  /** Complex white noise of the given power. */
  public static Samples noise(int length, double power, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Samples noise = new Samples(length);
    for (int n = 0; n < length; n++) {
      noise.i()[n] = (float) (Math.sqrt(power / 2) * random.nextGaussian());
      noise.q()[n] = (float) (Math.sqrt(power / 2) * random.nextGaussian());
    }
    return noise;
  }

  /** A steady tone of the given power. Its frequency is in cycles per sample. */
  public static Samples tone(int length, double power, double frequency) {
    Samples tone = new Samples(length);
    Arrays.fill(tone.i(), (float) Math.sqrt(power));
    tone.rotate(0, 2 * Math.PI * frequency);
    return tone;
  }

  /** Interleaved little-endian int16, scaled to ±1. */
  public static Samples readInt16(Path file) throws IOException {
    ShortBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    Samples samples = new Samples(values.remaining() / 2);
    for (int n = 0; n < samples.length(); n++) {
      samples.i()[n] = values.get() / 32768f;
      samples.q()[n] = values.get() / 32768f;
    }
    return samples;
  }

  public static Samples clipped(Samples samples, float limit) {
    Samples clipped = new Samples(samples.length());
    for (int n = 0; n < samples.length(); n++) {
      clipped.i()[n] = Math.max(-limit, Math.min(limit, samples.i()[n]));
      clipped.q()[n] = Math.max(-limit, Math.min(limit, samples.q()[n]));
    }
    return clipped;
  }

  public static byte[] float32(Samples samples) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * samples.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < samples.length(); n++) {
      bytes.putFloat(samples.i()[n]).putFloat(samples.q()[n]);
    }
    return bytes.array();
  }

  public static byte[] int16(Samples samples) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * samples.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < samples.length(); n++) {
      bytes.putShort((short) Math.round(32768 * samples.i()[n]));
      bytes.putShort((short) Math.round(32768 * samples.q()[n]));
    }
    return bytes.array();
  }

  /**
   * {@code count} frames through a filter, 2,000 samples apart from sample 500 on, at 30 dB SNR.
   */
  public static Samples traffic(int count, Fir filter, long seed) {
    Samples air = noise(2000 * count, 1e-3, seed);
    Samples frame = filter.apply(frame());
    for (int n = 0; n < count; n++) {
      air.add(frame, 500 + 2000L * n);
    }
    air.scale(0.1);
    return air;
  }

  /** A filter's amplitude on the 52 subcarriers, lowest first, by the DFT's definition. */
  public static double[] amplitudes(Fir filter) {
    return IntStream.rangeClosed(-26, 26)
        .filter(k -> k != 0)
        .mapToDouble(k -> {
          Complex sum = Complex.ZERO;
          for (int n = 0; n < filter.taps().length(); n++) {
            Complex turn = new Complex(0, -2 * Math.PI * k * n / 64).exp();
            sum = sum.add(turn.multiply(new Complex(filter.taps().i()[n], filter.taps().q()[n])));
          }
          return sum.abs();
        })
        .toArray();
  }

  /** Less their mean, over their population standard deviation. */
  public static double[] standardised(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
    return Arrays.stream(values).map(v -> (v - mean) / Math.sqrt(variance)).toArray();
  }

  public static List<Frame> frames(SampleStream stream) {
    Receiver receiver = new Receiver(stream);
    List<Frame> frames = new ArrayList<>();
    for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
      frames.add(frame);
    }
    return frames;
  }

  /** Noise whose level jumps, with silence, DC, and values at and beyond the limits of a float. */
  public static Samples awkward(int length, long seed) {
    float[] gains = {1, 1, 1e-3f, 0, 1e-22f, 1e-40f, 1e19f};
    float[] spikes = {Float.NaN, Float.NEGATIVE_INFINITY, Float.MAX_VALUE, -0f};
    Random random = new Random(seed);
    Samples samples = noise(length, 1, seed);
    for (int from = 0; from < length; from += 500) {
      float gain = gains[random.nextInt(gains.length)];
      float dc = random.nextInt(4) == 0 ? 0.3f : 0;
      for (int n = from; n < Math.min(length, from + 500); n++) {
        samples.i()[n] = samples.i()[n] * gain + dc;
        samples.q()[n] *= gain;
      }
    }
    for (int n = 0; n < length / 4000; n++) {
      samples.q()[random.nextInt(length)] = spikes[n % spikes.length];
    }
    return samples;
  }
}
