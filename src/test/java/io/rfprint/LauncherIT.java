package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  @TempDir Path folder;

  @Test
  void theDemoRunsFromAnyFolderThroughALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("rf print"), Path.of(Launcher.SCRIPT));
    Cli demo = Launcher.start(folder, Map.of(), link, "demo").finish().succeeded();
    assertThat(demo.out())
        .contains("EMULATED")
        .containsPattern("rc +los +nlos +0\\.\\d+ +9\\d\\.\\d%");
    assertThat(demo.err()).isEmpty();
    assertThat(folder.resolve("captures/demo/run.json")).exists();
  }

  @Test
  void badInputGivesStatusTwoAndNamesInAnyScriptSurviveTheCLocale() throws Exception {
    Launcher.start(
            folder,
            Map.of("LC_ALL", "C"),
            "sh",
            "-c",
            "exec \"$0\" frames \"$(printf 'r\\303\\251el.dat')\"",
            Launcher.SCRIPT)
        .finish()
        .refused("réel.dat: no such file");
  }

  @Test
  void aFileFarLargerThanTheHeapIsRead() throws Exception {
    Path file = folder.resolve("long.cs16");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.seek(400_000_000);
      sparse.write(Signals.int16(Signals.traffic(1, Fir.of(1), 1)));
    }
    JsonNode frames =
        Launcher.start(
                folder,
                Map.of("RFPRINT_JAVA_OPTS", "-Xmx64m"),
                Launcher.SCRIPT,
                "frames",
                file,
                "--json")
            .finish()
            .json();
    assertThat(frames.findValuesAsText("start")).containsExactly("100000500");
  }
}
