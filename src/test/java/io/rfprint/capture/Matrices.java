package io.rfprint.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Emulated channel state information, and arrays as NumPy saves them. */
final class Matrices {
  static final int FRAMES = 20;

  private Matrices() {}

  static int[] subcarriers(int inner, int outer) {
    return IntStream.rangeClosed(-outer, outer).filter(k -> Math.abs(k) >= inner).toArray();
  }

  /** Three paths, the last of which differs between antennas. */
  static Complex channel(int k, int antenna) {
    return Complex.ONE
        .add(new Complex(0, 1 - 2 * Math.PI * k / 97).exp().multiply(0.4))
        .add(new Complex(0, 2 * antenna - 2 * Math.PI * k / 41).exp().multiply(0.25));
  }

  /** Frames by tones, each frame with a phase and a delay of its own, at 40 dB SNR. */
  static Complex[][] tones(int[] subcarriers, int antenna) {
    Random random = new Random(antenna);
    Complex[][] frames = new Complex[FRAMES][];
    for (int frame = 0; frame < FRAMES; frame++) {
      double phase = 2 * Math.PI * random.nextDouble();
      double slope = 0.05 * random.nextGaussian();
      frames[frame] =
          Arrays.stream(subcarriers)
              .mapToObj(k ->
                  channel(k, antenna)
                      .multiply(new Complex(0, phase + slope * k).exp())
                      .add(noise(random)))
              .toArray(Complex[]::new);
    }
    return frames;
  }

  /** The same among {@code size} bins of noise, with DC at bin {@code dc}. */
  static Complex[][] bins(int[] subcarriers, int size, int dc) {
    Random random = new Random(size);
    Complex[][] tones = tones(subcarriers, 0);
    Complex[][] frames = new Complex[FRAMES][size];
    for (int frame = 0; frame < FRAMES; frame++) {
      Arrays.setAll(frames[frame], bin -> noise(random));
      for (int n = 0; n < subcarriers.length; n++) {
        frames[frame][Math.floorMod(dc + subcarriers[n], size)] = tones[frame][n];
      }
    }
    return frames;
  }

  static double[] each(Complex[][] frames, ToDoubleFunction<Complex> part) {
    return Arrays.stream(frames).flatMap(Arrays::stream).mapToDouble(part).toArray();
  }

  static double[] inTurn(double[]... parts) {
    return IntStream.range(0, parts.length * parts[0].length)
        .mapToDouble(n -> parts[n % parts.length][n / parts.length])
        .toArray();
  }

  static double[] pairs(Complex[][] frames) {
    return inTurn(each(frames, Complex::getReal), each(frames, Complex::getImaginary));
  }

  static byte[] floats(double[] values) {
    ByteBuffer out = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> out.putFloat((float) value));
    return out.array();
  }

  static byte[] npy(Complex[][] frames) {
    return npy("c8", pairs(frames), frames.length, frames[0].length);
  }

  /** {@code type} is f4 or c8. */
  static byte[] npy(String type, double[] values, int... shape) {
    String header =
        "{'descr': '<"
            + type
            + "', 'fortran_order': False, 'shape': ("
            + Arrays.stream(shape).mapToObj(length -> length + ",").collect(Collectors.joining())
            + ")}";
    return ByteBuffer.allocate(128 + 4 * values.length)
        .put(
            ("\u0093NUMPY\1\0v\0" + String.format("%-117s", header) + "\n")
                .getBytes(StandardCharsets.ISO_8859_1))
        .put(floats(values))
        .array();
  }

  private static Complex noise(Random random) {
    return new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.007);
  }
}
