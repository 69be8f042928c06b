package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files as users bring them, against the amplitudes that other decoders found. {@code
 * -Drfprint.cases=REGEX} runs some.
 */
class CasesTest {
  private static final int LEGACY_EDGE = 26;

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    List<Arguments> all = new ArrayList<>();
    for (String set : List.of("data/cases/", "data/field-cases/")) {
      SharedData.rows(set + "cases.csv").stream()
          .filter(row ->
              Pattern.compile(System.getProperty("rfprint.cases", "")).matcher(row[0]).find())
          .forEach(row ->
              all.add(Arguments.of(row[0], row[1], row[2], Integer.parseInt(row[3]), row[4], set)));
    }
    return all.stream();
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("cases")
  void hasItsOutcome(
      String name, String flags, String outcome, int frames, String right, String set)
      throws IOException {
    Path file = SharedData.path(set + name);
    Path out = folder.resolve("features.csv");
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("extract", file, "--method", "raw", "--out", out),
                    Arrays.stream(flags.split(" ")).filter(flag -> !flag.isEmpty()))
                .toArray());

    if (outcome.equals("refuse") || (outcome.equals("read or refuse") && run.status() != 0)) {
      run.refused(name);
      assertThat(run.err()).as(name).doesNotContain("WiSig", "damaged");
      assertThat(run.err()).as(name + " offers a way on").containsPattern("--[a-z]|-w |np\\.");
      return;
    }
    assertThat(run.status()).as("%s: %s", name, run.err()).isZero();
    List<String> lines = Files.readAllLines(out);
    assertThat(lines.size() - 1).as(name + "'s frames").isEqualTo(frames);
    if (outcome.equals("note")) {
      assertThat(run.err()).as(name + "'s note").contains(name);
    }
    if (!right.isEmpty()) {
      assertRight(name, lines.get(0).split(","), lines.get(1).split(","), set + right);
    }
  }

  private static void assertRight(String name, String[] header, String[] first, String right)
      throws IOException {
    Map<Integer, Double> feature = new TreeMap<>();
    IntStream.range(0, header.length)
        .filter(n -> header[n].matches("k-?\\d+"))
        .forEach(
            n -> feature.put(Integer.valueOf(header[n].substring(1)), Double.valueOf(first[n])));
    Map<Integer, Double> expected = new TreeMap<>();
    SharedData.rows(right)
        .forEach(row -> expected.put(Integer.valueOf(row[0]), Double.valueOf(row[1])));
    // For some generated files, nothing beyond the legacy subcarriers is listed.
    boolean narrow =
        !name.startsWith("real-")
            && expected.keySet().stream().allMatch(k -> Math.abs(k) <= LEGACY_EDGE);
    feature.keySet().removeIf(k -> narrow && Math.abs(k) > LEGACY_EDGE);

    assertThat(feature.keySet()).as(name + "'s subcarriers").isEqualTo(expected.keySet());
    assertThat(new PearsonsCorrelation().correlation(values(feature), values(expected)))
        .as(name)
        .isGreaterThanOrEqualTo(0.99);
  }

  private static double[] values(Map<Integer, Double> bySubcarrier) {
    return bySubcarrier.values().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
