package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Compares the frames and features of a file with those of the clean recording. */
abstract class Comparison {
  /**
   * The DC estimate takes other noise at another carrier offset, and the tones beside DC show it.
   */
  static final double NEAR_DC = 0.1;

  @TempDir Path folder;

  Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  Cli extract(Path file, String... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of("extract", file, "--method", "raw", "--out", folder.resolve("f.csv")),
                Arrays.stream(flags))
            .toArray());
  }

  /** Each row's start, then its feature. */
  List<double[]> rows(Cli run) throws IOException {
    run.succeeded();
    return Files.readAllLines(folder.resolve("f.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(cells ->
            Stream.concat(
                    Stream.of(cells[1]), Arrays.stream(cells, cells.length - 52, cells.length))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .toList();
  }

  /** Returns the notes. */
  String assertLike(Path clean, Path file, double ratio, double tolerance, String... flags)
      throws IOException {
    List<double[]> expected = rows(extract(clean));
    Cli run = extract(file, flags);
    List<double[]> actual = rows(run);
    assertThat(actual).hasSameSizeAs(expected).hasSizeGreaterThan(2);
    for (int n = 0; n < actual.size(); n++) {
      assertThat(actual.get(n)[0])
          .isCloseTo(ratio * expected.get(n)[0], within(ratio == 1 ? 0 : ratio));
      assertThat(Arrays.copyOfRange(actual.get(n), 1, 53))
          .containsExactly(Arrays.copyOfRange(expected.get(n), 1, 53), within(tolerance));
    }
    return run.err();
  }

  String assertClean(Path file, double ratio, double tolerance, String... flags)
      throws IOException {
    return assertLike(
        file("clean.cf32", Signals.float32(Forms.CLEAN)), file, ratio, tolerance, flags);
  }

  /** Eight bits add noise of their own, so the clean file gets the same rounding. */
  String assertEncoded(Path file, String type) throws IOException {
    Samples clean = type.endsWith("8") ? Forms.rounded(Forms.CLEAN, 128) : Forms.CLEAN;
    return assertLike(file("clean.cf32", Signals.float32(clean)), file, 1, 0.01);
  }
}
