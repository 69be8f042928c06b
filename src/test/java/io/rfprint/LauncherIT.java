package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
  @TempDir Path folder;

  @Test
  @Tag("long")
  void theArchivesDemoRunsFromAnyFolderThroughALink() throws Exception {
    String name = "rfprint-" + Version.NUMBER;
    Path home = Files.createDirectory(folder.resolve("my tools")).resolve(name);
    Launcher.start(
            home.getParent(),
            Map.of(),
            "tar",
            "xf",
            Path.of("target", name + ".tar.gz").toAbsolutePath())
        .finish()
        .succeeded();
    assertThat(home.resolve("testbed-configs/paper-usrp.yaml")).exists();
    String complete =
        "source \"$0\"; COMP_WORDS=(rfprint extract --sh); COMP_CWORD=2;"
            + " COMP_LINE=${COMP_WORDS[*]}; _complete_rfprint; echo ${COMPREPLY[*]}";
    assertThat(
            Launcher.start(
                    folder,
                    Map.of(),
                    "bash",
                    "-c",
                    complete,
                    home.resolve("completion/rfprint.bash"))
                .finish()
                .out())
        .isEqualTo("--shard\n");
    Path link = Files.createSymbolicLink(folder.resolve("rf print"), home.resolve("rfprint"));
    Cli demo = Launcher.start(folder, Map.of(), link, "demo").finish().succeeded();
    assertThat(demo.out()).contains("EMULATED").containsPattern("\nrc +9\\d\\.\\d% ");
    assertThat(demo.err()).isEmpty();
    assertThat(folder.resolve("captures/demo/run.json")).exists();
    assertThat(home.resolve("LICENSE")).content().contains("GPL-3.0-only");
    Launcher viewed = Launcher.start(folder, Map.of(), link, "demo", "--view", "--out", "viewed");
    try (InputStream charts = URI.create(viewed.awaitView() + "uplot.js").toURL().openStream()) {
      assertThat(charts).asString(StandardCharsets.UTF_8).contains("function uPlot(");
    } finally {
      viewed.process().destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_292-b10, 1.8.0", "17.0.15+6-Debian-1deb12u1, 17.0.15", "24+36, 24"})
  void anEarlierJavaIsRefusedByItsVersion(String full, String named) throws Exception {
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk full version \"" + full + "\"' >&2");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Cli refusal =
        Launcher.start(
                folder, Map.of("JAVA_HOME", folder.resolve("jdk").toString()), Launcher.SCRIPT)
            .finish();
    assertThat(refusal.status()).isOne();
    assertThat(refusal.err()).contains(java + " is Java " + named + ". Install version 25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xms32m", "-Xmx32m", "-XX:MaxRAM=128m", "-Xshare:off", "-XX:+UseZGC"})
  void theStartUpCacheGetsInTheWayOfNoUsualOption(String option) throws Exception {
    Cli run =
        Launcher.start(folder, Map.of("RFPRINT_JAVA_OPTS", option), Launcher.SCRIPT, "--version")
            .finish()
            .succeeded();
    assertThat(run.out()).isEqualTo("rfprint " + Version.NUMBER + "\n");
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
