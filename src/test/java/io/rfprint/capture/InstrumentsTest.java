package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.capture.iq.VitaFile;
import io.rfprint.cli.Cli;
import io.rfprint.cli.SmallHeap;
import io.rfprint.dsp.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A header before plain samples, or among them, changes nothing of the frames. */
class InstrumentsTest extends Comparison {
  @RegisterExtension static final SmallHeap SMALL_HEAP = new SmallHeap();

  /** No trial would find it, so it must come from the header. */
  private static final double RATIO = 1.4;

  private static final Samples FAST = Forms.resampled(Forms.CLEAN, RATIO);

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] blue(ByteOrder order, String mark, String type) {
    byte[] samples = Forms.encode(FAST, type);
    ByteBuffer header = ByteBuffer.allocate(512).order(order).put(ascii(mark));
    header
        .putDouble(32, 512)
        .putDouble(40, samples.length)
        .putInt(48, 1000)
        .put(52, ascii(type.startsWith("cf") ? "CF" : "CI"))
        .putDouble(264, 1 / 28e6);
    return joined(header.array(), samples);
  }

  /** With class ids, timestamps and trailers, after a context packet. One packet may be lost. */
  private static byte[] vita(int lost) {
    byte[] samples = Forms.encode(FAST, "ci16_be");
    ByteBuffer out = ByteBuffer.allocate(2 * samples.length);
    out.putInt(0x40000009)
        .putInt(5)
        .putInt(0x28200000)
        .putLong(20_000_000L << 20)
        .putLong(2_437_000_000L << 20)
        .putLong(28_000_000L << 20);
    for (int n = 0; 1000 * n < samples.length; n++) {
      int bytes = Math.min(1000, samples.length - 1000 * n);
      if (n != lost) {
        out.putInt(0x1c500000 | (n % 16) << 16 | (8 + bytes / 4))
            .putInt(5)
            .putLong(-1)
            .putInt(1_700_000_000)
            .putLong(n)
            .put(samples, 1000 * n, bytes)
            .putInt(0x7fff7fff);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] form(String name) throws IOException {
    byte[] int16 = Forms.encode(FAST, "ci16_le");
    return switch (name) {
      case "blue" -> blue(ByteOrder.LITTLE_ENDIAN, "BLUEEEEIEEEI", "cf32_le");
      case "blue-mixed" -> blue(ByteOrder.BIG_ENDIAN, "BLUEIEEEEEEI", "ci16_le");
      case "wv" ->
          joined(
              ascii(
                  "{TYPE: SMU-WV,0}{COMMENT:a-1}{EMPTYTAG-4:#}{}}{CLOCK: 28e6}{WAVEFORM-"
                      + (int16.length + 1)
                      + ":#"),
              int16,
              ascii("}"));
      case "vita" -> vita(-1);
      default ->
          Forms.tar(
              Map.of(
                  "z.bin",
                  int16,
                  "a.xml",
                  ascii(
                      "<RS_IQ_TAR_FileFormat fileFormatVersion=\"1\"><Samples>"
                          + FAST.length()
                          + "</Samples><Clock unit=\"Hz\">2.8e+007</Clock><Format>complex</Format>"
                          + "<DataType>int16</DataType><DataFilename>z.bin</DataFilename></RS_IQ_TAR_FileFormat>")));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"blue", "blue-mixed", "wv", "vita", "iq-tar"})
  void isKnownByItsContentAndStatesItsRate(String name) throws IOException {
    assertThat(assertClean(file("a.csv", form(name)), RATIO, NEAR_DC)).isEmpty();
  }

  @Test
  void aLostPacketIsABreak() throws IOException {
    assertThat(extract(file("a.vrt", vita(9))).succeeded().err())
        .contains("packets were lost, in 1 place");
  }

  @Test
  void anotherArchiveIsToBeUnpacked() throws IOException {
    extract(file("a.tar", Forms.archive("a"))).refused("Unpack it", ".sigmf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"blue", "wv", "vita", "iq-tar"})
  void anEmptyOrCutFileIsRefusedAndDamageIsNoCrash(String name) throws IOException {
    byte[] whole = form(name);
    SplittableRandom random = new SplittableRandom(1);
    extract(file(name, new byte[0])).refused("is empty");
    for (int trial = 0; trial < Integer.getInteger("rfprint.corruptions", 8); trial++) {
      // Beyond the first packets, and before the padding of an archive.
      Path cut = file(name, Arrays.copyOf(whole, random.nextInt(2200, 4 * FAST.length()) | 1));
      extract(cut).refused("cut short");
      assertThat(extract(file(name, Arrays.copyOf(whole, random.nextInt(1, 600)))).status())
          .as("trial %d", trial)
          .isIn(name.equals("vita") ? List.of(0, 2) : List.of(2));
      byte[] harmed = whole.clone();
      harmed[(int) (Math.pow(random.nextDouble(), 2) * 800)] = (byte) random.nextInt();
      Cli run = SMALL_HEAP.extract(file(name, harmed));
      assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
      assertThat(run.err()).doesNotContain("Exception", "null");
    }
  }

  @Test
  void samplesAreNeverTakenForPackets() {
    Random random = new Random(1);
    for (double level : new double[] {1, 4, 20, 300, 4000}) {
      ByteBuffer noise = ByteBuffer.allocate(1 << 14);
      for (int trial = 0; trial < 100; trial++) {
        noise.clear().order(trial % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        while (noise.hasRemaining()) {
          noise.putShort((short) (level * (1 + random.nextGaussian())));
        }
        assertThat(
                new VitaFile()
                    .recognises(
                        new Format.Head(Path.of("a"), noise.array(), -1), ReadOptions.DEFAULT))
            .isFalse();
      }
    }
  }
}
