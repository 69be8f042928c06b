package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.benchmark.Workloads;
import io.rfprint.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelBuildIT {
  private static final String CALLED = "dsp.Kernel.decode0";

  @TempDir Path folder;

  @Test
  @Tag("long")
  void theArchiveGivesTheSameFeaturesWithItsKernelWithoutACompilerAndWithABrokenOne()
      throws Exception {
    Natives.requireKernel();
    Path archive = Path.of("target", "rfprint-" + Version.NUMBER + ".tar.gz").toAbsolutePath();
    Files.write(
        folder.resolve("air.cs16"), Signals.int16(Workloads.at(30.72e6, Workloads.traffic())));
    shell(
        """
        mkdir 'my tools' bare && tar xf "$0" -C 'my tools' --strip-components 1
        for tool in java uname find head sed dirname readlink touch mv rm mkdir cat cksum; do
          ln -s "$(command -v $tool)" bare
        done
        """,
        archive);
    Path kernel = folder.resolve("my tools/native/kernel.so");
    assertThat(extract("PATH=$PWD/bare", "java.csv")).doesNotContain(CALLED);
    assertThat(kernel).doesNotExist();
    assertThat(Files.readAllLines(folder.resolve("java.csv"))).hasSizeGreaterThan(100);

    shell("printf '#!/bin/sh\\necho >> tried; exit 1' > bare/cc; chmod +x bare/cc", "");
    extract("PATH=$PWD/bare", "failed.csv");
    assertThat(extract("PATH=$PWD/bare", "again.csv")).doesNotContain(CALLED);
    assertThat(folder.resolve("tried")).content().hasLineCount(1);

    // Another version of the source, as after an upgrade, is tried anew.
    shell("echo >> 'my tools/native/kernel/kernel.h'", "");
    assertThat(extract("", "kernel.csv"))
        .contains(CALLED, "Kernel.sketch0", "Kernel.repetition0", "Kernel.filterVarying0");

    Cli unasked =
        shell(
            "java -cp 'my tools/rfprint.jar' io.rfprint.cli.Main"
                + " frames air.cs16 --rate 30.72e6",
            "");
    assertThat(unasked.err()).doesNotContain("WARNING");

    // Bytes 18 and 19 of an ELF file name its processor, and 183 is ARM's.
    byte[] foreign = Files.readAllBytes(kernel);
    foreign[18] = (byte) 183;
    Files.write(kernel, foreign);
    assertThat(extract("", "foreign.csv")).doesNotContain(CALLED);
  }

  /** The native methods that it called. */
  private String extract(String environment, String out) throws Exception {
    Cli run =
        shell(
            environment
                + " RFPRINT_JAVA_OPTS=-Xlog:jni+resolve=debug:$0.log"
                + " 'my tools/rfprint' extract air.cs16 --rate 30.72e6 --method raw --out $0",
            out);
    assertThat(run.err()).doesNotContainIgnoringCase("warning");
    assertThat(folder.resolve(out)).hasSameBinaryContentAs(folder.resolve("java.csv"));
    return Files.readString(folder.resolve(out + ".log"));
  }

  private Cli shell(String commands, Object argument) throws Exception {
    return Launcher.start(folder, Map.of(), "sh", "-ec", commands, argument).finish().succeeded();
  }
}
