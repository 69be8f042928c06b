package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Progress;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.cli.SmallHeap;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of GNU Radio's meta sink, SDRangel, Gqrx and WAV recorders. */
class RecordersTest extends Comparison {
  @RegisterExtension static final SmallHeap SMALL_HEAP = new SmallHeap();

  private static final Path CLEAN = Forms.FIXTURES.resolve("clean.cs16");
  private static final String GQRX = "gqrx_20250301_080000_2412000000_23000000_fc.raw";
  private static final int WAV_SIZE_AT = 52;

  private static byte[] fixture(String name) throws IOException {
    return Files.readAllBytes(Forms.FIXTURES.resolve(name));
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private static byte[] sdriq(int bits) {
    Samples samples = Forms.resampled(Forms.CLEAN, 1.15);
    samples.scale(bits == 24 ? 1 / 256.0 : 1);
    ByteBuffer header =
        ByteBuffer.allocate(32)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(23_000_000)
            .putLong(5_180_000_000L)
            .putLong(1)
            .putInt(bits);
    CRC32 crc = new CRC32();
    crc.update(header.array(), 0, 28);
    return join(
        header.putInt(28, (int) crc.getValue()).array(),
        Forms.encode(samples, bits == 24 ? "ci32" : "ci16"));
  }

  private static byte[] wav(int statedBytes, String trailer) {
    byte[] bytes = Forms.wav("ci16", 2);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(WAV_SIZE_AT, statedBytes);
    return join(bytes, trailer.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static IqRecording open(Path file) {
    return (IqRecording) Recording.open(file, ReadOptions.DEFAULT, Progress.SILENT);
  }

  /** Writes a file of that kind, with its companion if it has one. */
  private Path sample(String name) throws IOException {
    file("detached.dat", fixture("detached.dat"));
    return switch (name) {
      case "a.sdriq" -> file(name, sdriq(16));
      case "a.wav" -> file(name, wav(4000, "LIST\4\0\0\0INFO"));
      case GQRX -> file(name, Signals.float32(Forms.resampled(Forms.CLEAN, 1.15)));
      case "a.sigmf-meta" ->
          Forms.sigmf(folder, "{'global': {'core:datatype': 'ci16_le'}}", fixture("clean.cs16"));
      default -> file(name, fixture(name));
    };
  }

  /** GNU Radio wrote these, by meta_sink.py, with a header inside every preamble. */
  @ParameterizedTest
  @ValueSource(strings = {"attached.dat", "detached.dat", "detached.dat.hdr"})
  void metaSink(String name) throws IOException {
    Path file = Forms.FIXTURES.resolve(name);
    assertThat(assertLike(CLEAN, file, 1, 1e-4)).isEmpty();
    assertThat(open(file).frequencyHz()).isEqualTo(2.437e9);
    assertThat(open(file).segments())
        .as("only a jump in time is a break")
        .extracting(Segment::first)
        .isEqualTo(name.startsWith("attached") ? List.of(0L, 1000L) : List.of(0L));
  }

  @Test
  void metaSinkOfOlderVersionsKilledOrCut() throws IOException {
    String text = new String(fixture("attached.dat"), StandardCharsets.ISO_8859_1);
    assertLike(
        CLEAN,
        file("old.dat", text.replace("\t\7\2\0", "\7\7\2\0").getBytes(StandardCharsets.ISO_8859_1)),
        1,
        1e-4);

    byte[] killed = fixture("attached.dat");
    ByteBuffer.wrap(killed).putLong(text.lastIndexOf("bytes") + 6, 0);
    assertThat(assertLike(CLEAN, file("killed.dat", killed), 1, 1e-4)).contains("read too");
    assertThat(open(folder.resolve("killed.dat")).samples()).isEqualTo(Files.size(CLEAN) / 4);

    Path cut = file("cut.dat", Arrays.copyOf(fixture("attached.dat"), text.length() - 9));
    extract(cut).refused("cut short", "--allow-cut");
    assertLike(CLEAN, cut, 1, 1e-4, "--allow-cut");
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 24})
  void sdrangel(int bits) throws IOException {
    byte[] bytes = sdriq(bits);
    assertThat(assertClean(file("renamed.bin", bytes), 1.15, 0.05)).isEmpty();
    assertThat(open(folder.resolve("renamed.bin")).frequencyHz()).isEqualTo(5.18e9);
    bytes[12]++;
    extract(file("a.sdriq", bytes)).refused("CRC", "--ignore-checksum");
    assertClean(folder.resolve("a.sdriq"), 1.15, 0.05, "--ignore-checksum");
  }

  @Test
  void gqrx() throws IOException {
    assertThat(assertClean(sample(GQRX), 1.15, 0.05)).isEmpty();
    assertThat(open(sample(GQRX)).frequencyHz()).isEqualTo(2.412e9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "LIST\4\0\0\0INFO", "mine\3\0\0\0abc\0more\1\0\0\0x"})
  void aStaleSizeIsPassedButChunksAreNotSamples(String trailer) throws IOException {
    for (int stated : List.of(0, 4000, 32_000, -1)) {
      Path file = file("a.wav", wav(stated, trailer));
      assertThat(assertClean(file, 1, 0.01).contains("stale"))
          .isEqualTo(stated == 0 || stated == 4000);
      assertThat(open(file).samples()).isEqualTo(8000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"attached.dat", "a.sdriq", "a.wav", GQRX, "a.sigmf-meta", "clean.cs16"})
  void aFlagThatCannotBeObeyedIsRefused(String name) throws IOException {
    Path file = sample(name);
    extract(file, "--layout", "rows").refused("--layout does not apply");
    extract(file, "--variable", "x").refused("--variable does not apply");
    extract(file, "--channel", "1").refused("has 1 channel");
  }

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(strings = {"attached.dat", "detached.dat.hdr", "a.sdriq", "a.wav", GQRX})
  void aCutOrCorruptFileGivesAResultOrAClearError(String name) throws IOException {
    byte[] whole = Files.readAllBytes(sample(name));
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("rfprint.corruptions", 12); trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int harm = trial % 4; harm > 0; harm--) {
        bytes[(int) (Math.pow(random.nextDouble(), 4) * bytes.length)] = (byte) random.nextInt();
      }
      Cli run =
          SMALL_HEAP.extract(
              file(name, bytes),
              trial % 3 == 0 ? new String[] {"--allow-cut", "--ignore-checksum"} : new String[0]);
      assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
      assertThat(run.err()).doesNotContain("Exception", "null");
      refused += run.status() / 2;
    }
    assertThat(refused).isPositive();
  }
}
