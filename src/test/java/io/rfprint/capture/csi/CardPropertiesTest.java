package io.rfprint.capture.csi;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.capture.Format;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.cli.Cli;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every card's reader. */
class CardPropertiesTest {
  private static final List<Format> FORMATS =
      List.of(
          new Esp32Log(),
          new Intel5300Log(),
          new AtherosLog(),
          new FeitCsiLog(),
          new PicoScenesFile());

  @TempDir Path folder;

  enum Tool {
    ESP32,
    INTEL,
    ATHEROS,
    FEITCSI,
    PICOSCENES;

    CsiReportFormat format() {
      return (CsiReportFormat) FORMATS.get(ordinal());
    }

    byte[] record() {
      return switch (this) {
        case ESP32 ->
            CardFiles.espCsiLine(0, CardFiles.espValues(false, 26, 128))
                .getBytes(StandardCharsets.UTF_8);
        case INTEL -> CardFiles.intel(0x101, 1, 1, 0);
        case ATHEROS -> CardFiles.atheros(ByteOrder.BIG_ENDIAN, 2437, 56, 1, 1, true);
        case FEITCSI -> CardFiles.feit(0x200, 56, 0, Set.of(7, 21, 34, 48));
        case PICOSCENES -> CardFiles.pico(1, 2, 0x1234, 0, 52, 2, 1, CardFiles.usrpMatrix(2, 1));
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void aReportIsGivenWithoutWaitingForTheNextByte(Tool tool) throws IOException {
    InputStream silent =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("it waits for a byte beyond the record");
          }
        };
    InputStream pipe = new SequenceInputStream(new ByteArrayInputStream(tool.record()), silent);

    assertThat(
            tool.format().reader(Path.of("-"), pipe, ReadOptions.DEFAULT, Progress.SILENT).next())
        .isNotEmpty();
    assertThat(recognisers(tool.record())).containsExactly(tool.format());
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(120)
  void aCutOrCorruptFileGivesAResultOrAClearErrorInLittleMemory(Tool tool) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    SplittableRandom random = new SplittableRandom(1);
    int trials = 8 * Integer.getInteger("rfprint.corruptions", 25);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      Path file = Files.write(folder.resolve("a.dat"), harmed(tool.record(), trial, random));
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        recognisers(Files.readAllBytes(file));
        tool.format().open(Member.of(file), ReadOptions.DEFAULT, Progress.SILENT);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).contains("a.dat").doesNotContain("Exception", "null");
        refused++;
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16 << 20);
      if (trial % 51 == 0) {
        Cli run = Cli.run("extract", file, "--method", "raw", "--out", folder.resolve("f.npz"));
        assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
      }
    }
    assertThat(refused).isBetween(1, trials - 1);
  }

  @Test
  void noiseOfAnyTypeAndLevelIsNoToolsFile() {
    Random random = new Random(1);
    for (double level : new double[] {0.3, 1, 3, 30, 300, 8000}) {
      for (int type = 0; type < 5; type++) {
        ByteBuffer noise =
            ByteBuffer.allocate(1 << 17)
                .order(type == 4 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        while (noise.hasRemaining()) {
          double value = level * random.nextGaussian();
          switch (type) {
            case 0 -> noise.put((byte) Math.round(value));
            case 1 -> noise.putInt((int) Math.round(value));
            case 2 -> noise.putFloat((float) value);
            default -> noise.putShort((short) Math.round(value));
          }
        }
        assertNoneFromAnyStart(noise.array(), "type " + type + " at " + level);
      }
    }
  }

  @Test
  void realSamplesAreNoToolsFile() throws IOException {
    List<Path> files = Labs.files(SharedData.path("data/openofdm"), ".dat");

    assertThat(files).isNotEmpty();
    for (Path file : files) {
      assertNoneFromAnyStart(Files.readAllBytes(file), file.toString());
    }
  }

  private static void assertNoneFromAnyStart(byte[] samples, String what) {
    for (int from = 0; from < Math.min(samples.length, 100); from += 4) {
      byte[] head = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + (1 << 16)));
      assertThat(recognisers(head)).as("%s from byte %d", what, from).isEmpty();
    }
  }

  private static List<Format> recognisers(byte[] bytes) {
    Format.Head head = new Format.Head(Path.of("a.dat"), bytes, bytes.length);
    return FORMATS.stream().filter(format -> format.recognises(head, ReadOptions.DEFAULT)).toList();
  }

  /** Four records, cut anywhere or with up to three bytes changed, mostly in their headers. */
  private static byte[] harmed(byte[] record, int trial, SplittableRandom random) {
    byte[] bytes = CardFiles.joined(record, record, record, record);
    for (int harm = trial % 4; harm > 0; harm--) {
      int within = (int) (Math.pow(random.nextDouble(), 3) * record.length);
      bytes[random.nextInt(4) * record.length + within] =
          (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
    }
    return trial % 4 == 0 ? Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length)) : bytes;
  }
}
