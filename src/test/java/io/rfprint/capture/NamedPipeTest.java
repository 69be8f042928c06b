package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opening a pipe that has no writer cannot be interrupted, so each test has its own thread. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NamedPipeTest {
  @TempDir Path folder;

  /** Lists the frames of a file that another process writes, once, to a pipe of the same name. */
  private Cli framesThroughAPipe(Path file) throws Exception {
    Path pipe = Files.createDirectory(folder.resolve("pipes")).resolve(file.getFileName());
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process writer =
        new ProcessBuilder("sh", "-c", "exec cat \"$0\" > \"$1\"", file.toString(), pipe.toString())
            .start();
    try {
      return Cli.run("frames", pipe, "--json");
    } finally {
      writer.destroy();
    }
  }

  @Test
  void samplesAreReadPastThePartThatIsSurveyed() throws Exception {
    byte[] frames = Signals.int16(Forms.CLEAN);
    int secondAtSample = 3_000_000;
    byte[] twice = new byte[4 * secondAtSample + frames.length];
    System.arraycopy(frames, 0, twice, 0, frames.length);
    System.arraycopy(frames, 0, twice, 4 * secondAtSample, frames.length);

    List<String> starts =
        framesThroughAPipe(Files.write(folder.resolve("live"), twice))
            .json()
            .findValuesAsText("start");

    assertThat(starts).hasSize(8).contains("500", "3000500");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "esp32.csv",
        "nexmon.pcapng",
        "real-intel-5300.dat",
        "tones-56.npy",
        "struct-and-rate.mat",
        "meta-sink-segments.cfile",
        "sdrangel-24M.sdriq",
        "wav-short-size.wav",
        "python-complex.txt"
      })
  void aPipeGivesTheFramesOfItsFile(String name) throws Exception {
    Path file = SharedData.path("data/cases/" + name);

    assertThat(framesThroughAPipe(file).json().findValuesAsText("start"))
        .isNotEmpty()
        .isEqualTo(Cli.run("frames", file, "--json").json().findValuesAsText("start"));
  }
}
