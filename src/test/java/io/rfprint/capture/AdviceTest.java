package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a reader advises works when it is followed. */
class AdviceTest {
  private static final int VALUES = 20_000;

  @TempDir Path folder;

  private Cli extract(Path file) {
    return Cli.run("extract", file, "--method", "raw", "--out", folder.resolve("f.csv"));
  }

  /** The first half is noise, and the second is noise times {@code gain}. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 100, Double.POSITIVE_INFINITY})
  void onlyAFileThatObeysFormatIsToldToCheckIt(double gain) throws IOException {
    Random random = new Random(1);
    double[] noise =
        IntStream.range(0, VALUES)
            .mapToDouble(n -> random.nextGaussian() * (n < VALUES / 2 ? 1 : gain))
            .toArray();

    Cli array =
        extract(Files.write(folder.resolve("a.npy"), Matrices.npy("c8", noise, VALUES / 2)));
    array.refused("no WiFi frame");
    assertThat(array.err()).doesNotContain("--format");
    extract(Files.write(folder.resolve("a.cfile"), Matrices.floats(noise)))
        .refused("no WiFi frame", "--format");
  }

  @Test
  void onlyAFlagThatHasAColumnIsSentToAManifest() {
    Path file = SharedData.path("data/cases/nexmon.pcapng");

    Cli.run("frames", file, "--rate", "20e6").refused("a column of a manifest");
    Cli.run("frames", file, "--layout", "rows").refused("a command of their own");
    Cli.run("frames", file, "--swap-iq").refused("a command of their own");
  }

  @Test
  void aManifestWithoutDevicesIsToldOfAddresses() throws IOException {
    Path log = SharedData.path("data/cases/esp32.csv");
    Path manifest = Files.writeString(folder.resolve("a.csv"), "file,place\n" + log + ",hall\n");

    Cli.run("frames", manifest).refused("\"device\"", "--label-by mac");
    Cli.run("frames", manifest, "--label-by", "mac").succeeded();
  }

  @Test
  void aSenderThatIsNotThereIsSaidToBeAbsent() {
    Path log = SharedData.path("data/cases/esp32.csv");

    assertThat(Cli.run("frames", log, "--mac", "02:00:00:00:00:09").succeeded().out())
        .contains("senders: 02:00:00:00:00:01 (40)", "None is from a sender in --mac.")
        .doesNotContain("not stated");
  }

  @Test
  void tonesWithoutAHeaderAreToldOfTheirLayout() {
    Path file = SharedData.path("data/cases/gr-csi-sink.bin");

    Cli.run("frames", file).refused("--format and --layout csi");
    Cli.run("frames", file, "--format", "cf32_le", "--layout", "csi").succeeded();
  }
}
