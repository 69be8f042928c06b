package io.rfprint.capture.csi;

import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;

/**
 * Files whose values the first releases read wrongly, of two devices in a slowly changing channel.
 */
final class RotatedFiles {
  private RotatedFiles() {}

  /** Each device has a ripple of its own in amplitude and phase. */
  static Complex channel(int device, int k, double drift) {
    Random own = new Random(1_000_003L * (device + 1) * (k + 2000));
    own.nextLong();
    return new Complex(0, -0.03 * k)
        .exp()
        .add(new Complex(0, 1 + drift - 0.09 * k).exp().multiply(0.4))
        .multiply(new Complex(1 + 0.02 * own.nextGaussian(), 0.02 * own.nextGaussian()))
        .multiply(2000);
  }

  /** As FeitCSI's reports have them. */
  static Complex feitTurn(String kind, int k) {
    return switch (kind) {
      case "ht40", "vht40" -> k > 0 ? Complex.I.negate() : Complex.ONE;
      case "vht80" -> new Complex(k < -64 ? -1 : 1);
      case "vht160" -> new Complex((k >= -192 && k < 0) || k >= 64 ? -1 : 1);
      default -> Complex.ONE;
    };
  }

  static byte[] feit(int rate, List<Integer> subcarriers, IntFunction<Complex> tone) {
    ByteBuffer record =
        ByteBuffer.allocate(272 + 4 * subcarriers.size()).order(ByteOrder.LITTLE_ENDIAN);
    record
        .putInt(0, 4 * subcarriers.size())
        .put(46, (byte) 1)
        .put(47, (byte) 1)
        .putInt(52, subcarriers.size())
        .putInt(92, rate)
        .position(272);
    subcarriers.stream().map(tone::apply).forEach(value -> record.putInt(word(value)));
    return record.array();
  }

  static int word(Complex value) {
    return NexmonCaptures.int16(Math.round(value.getReal()), Math.round(value.getImaginary()));
  }

  /** Gives their manifest. {@code tool} is feit, older (Nexmon's) or status (Nexmon's words). */
  static Path dataset(Path folder, String tool, long seed) throws IOException {
    Random random = new Random(seed);
    for (int device = 0; device < 2; device++) {
      byte[][] records = new byte[150][];
      for (int n = 0; n < records.length; n++) {
        int own = device;
        double drift = 0.1 * random.nextGaussian();
        IntFunction<Complex> tone =
            k ->
                channel(own, k, drift)
                    .add(new Complex(8 * random.nextGaussian(), 8 * random.nextGaussian()));
        records[n] =
            tool.equals("feit")
                ? feit(
                    0xa00,
                    ToneSet.symmetric("ht40", 2, 58).subcarriers(),
                    k -> tone.apply(k).multiply(feitTurn("ht40", k)))
                : nexmon(tool.equals("older"), tone);
      }
      Files.write(
          folder.resolve(device + ".dat"),
          tool.equals("feit") ? CardFiles.joined(records) : NexmonCaptures.pcap(records));
    }
    return Files.writeString(
        folder.resolve("dataset.csv"),
        "file,device,condition\n0.dat,first,desk\n1.dat,second,desk\n");
  }

  private static byte[] nexmon(boolean older, IntFunction<Complex> tone) {
    byte[] report =
        NexmonCaptures.report(
            NexmonCaptures.PI,
            NexmonCaptures.CHANNEL_6,
            0,
            64,
            k ->
                k == 0 || Math.abs(k) > (older ? 26 : 28)
                    ? 0
                    : Integer.rotateLeft(word(tone.apply(k)), older ? 16 : 0));
    Arrays.fill(report, 0, older ? 4 : 2, (byte) 0x11);

    return NexmonCaptures.packet(report);
  }

  /**
   * Writes the datasets that the models in {@code src/test/fixtures/model-csi} were enrolled on.
   */
  public static void main(String[] arguments) throws IOException {
    for (String tool : List.of("feit", "older", "status")) {
      dataset(
          Files.createDirectories(Path.of(arguments[0], tool)), tool, Long.parseLong(arguments[1]));
    }
  }
}
