package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.cli.SmallHeap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
  @RegisterExtension static final SmallHeap SMALL_HEAP = new SmallHeap();

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(
      strings = {
        "vector.npy",
        "packed.npz",
        "v5.mat",
        "v7-columns.mat",
        "v73-packed.mat",
        "h5py.h5",
        "csi-64.npy",
        "a.wav",
        "a.sigmf",
        "a.txt",
        "a.sigmf-meta",
        "a.sigmf-collection",
        "a.csv",
        "a.pcap"
      })
  void aCutOrCorruptFileGivesAResultOrAClearError(String name, @TempDir Path folder)
      throws IOException {
    Forms.sigmf(
        folder,
        "{'global': {'core:datatype': 'ci16_le', 'core:sample_rate': 20e6, 'core:num_channels': 1},"
            + " 'captures': [{'core:sample_start': 0, 'core:header_bytes': 0}], 'annotations':"
            + " [{'core:sample_start': 500, 'core:sample_count': 900, 'core:label': 'x'}]}",
        Signals.int16(Forms.CLEAN));
    byte[] whole =
        switch (name) {
          case "a.wav" -> Forms.wav("ci16", 2);
          case "a.sigmf" -> Forms.archive("a");
          case "a.txt" ->
              Forms.text("%d %f %f\n").substring(0, 30_000).getBytes(StandardCharsets.UTF_8);
          case "a.sigmf-meta" -> Files.readAllBytes(folder.resolve(name));
          case "a.sigmf-collection" ->
              "{\"collection\": {\"core:streams\": [[\"a\", \"\"]]}}"
                  .getBytes(StandardCharsets.UTF_8);
          case "a.csv" ->
              "file,device,condition,rate\n\"a.sigmf-meta\",a,x,20e6\n"
                  .getBytes(StandardCharsets.UTF_8);
          case "a.pcap" ->
              Arrays.copyOf(
                  Files.readAllBytes(
                      Labs.files(SharedData.path("data/nexmon-locations"), ".pcap").get(0)),
                  3000);
          default -> Files.readAllBytes(Forms.FIXTURES.resolve(name));
        };
    assertThat(refusals(folder.resolve(name), whole, 25, "--rate", "20e6", "--bandwidth", "20e6"))
        .isPositive();
  }

  static Stream<Arguments> usersFiles() throws IOException {
    return SharedData.rows("data/cases/cases.csv").stream()
        .filter(row -> !row[2].equals("refuse") && !row[0].endsWith(".sigmf-meta"))
        .map(row -> Arguments.of(row[0], row[1]));
  }

  @ParameterizedTest(name = "{0} {1}")
  @Timeout(120)
  @MethodSource("usersFiles")
  void aCutOrCorruptFileOfAUserGivesAResultOrAClearError(
      String name, String flags, @TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(SharedData.path("data/cases/" + name));
    refusals(folder.resolve(name), whole, 8, flags.isEmpty() ? new String[0] : flags.split(" "));
  }

  static Stream<String> fieldFiles() throws IOException {
    return SharedData.rows("data/field-cases/cases.csv").stream().map(row -> row[0]);
  }

  /** A log's last line is only left out, with a note. */
  @Tag("long")
  @ParameterizedTest
  @MethodSource("fieldFiles")
  void aCutFileOfTheFieldIsRefusedOrSaysSo(String name, @TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(SharedData.path("data/field-cases/" + name));
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 4; trial++) {
      Cli run =
          SMALL_HEAP.extract(
              Files.write(
                  folder.resolve(name),
                  Arrays.copyOf(whole, trial == 0 ? 0 : random.nextInt(whole.length * 9 / 10))));
      if (run.status() == 0) {
        assertThat(run.err()).contains("garbled or incomplete");
      } else {
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(name).doesNotContain("Exception", "null");
      }
    }
    refusals(folder.resolve(name), whole, 4);
  }

  /** Requires a result or a clear error of each damaged copy, and counts the errors. */
  private static int refusals(Path file, byte[] whole, int trials, String... flags)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("rfprint.corruptions", trials); trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      // Headers lie near the start, so most of the harm does too.
      for (int harm = trial % 4; harm > 0; harm--) {
        bytes[(int) (Math.pow(random.nextDouble(), 4) * bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
      }
      Cli run = SMALL_HEAP.extract(Files.write(file, bytes), flags);
      assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
      assertThat(run.err()).doesNotContain("Exception", "null");
      refused += run.status() / 2;
    }
    return refused;
  }
}
