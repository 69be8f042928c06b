package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipesAndLimitsIT {
  @TempDir Path folder;

  private Cli shell(String script) throws Exception {
    return Launcher.start(
            folder,
            Map.of("RFPRINT_JAVA_OPTS", "-Xmx256m"),
            "sh",
            "-c",
            script,
            Launcher.SCRIPT,
            Forms.FIXTURES.toAbsolutePath())
        .finish();
  }

  private static byte[] headerOfALongName() {
    byte[] archive = new byte[3_001_344];
    Arrays.fill(archive, 512, 3_000_512, (byte) 'n');
    TarArchiveEntry name =
        new TarArchiveEntry("././@LongLink", TarArchiveEntry.LF_GNUTYPE_LONGNAME);
    name.setSize(3_000_000);
    name.writeEntryHeader(archive);
    return archive;
  }

  @Test
  void anotherProgramsOutputCanBePipedIn() throws Exception {
    Files.write(folder.resolve("a"), Signals.int16(Forms.CLEAN));
    assertThat(
            shell("{ cat a; head -c 40000000 /dev/zero; cat a; } | \"$0\" frames - --json")
                .json()
                .findValuesAsText("start"))
        .hasSize(8)
        .startsWith("500")
        .endsWith("10014500");
    assertThat(shell("cat \"$1/v5.mat\" | \"$0\" frames - --json").json().get("frames")).hasSize(3);
  }

  @Test
  void whatIsPastALimitIsRefusedInASmallHeap() throws Exception {
    try (RandomAccessFile sparse =
        new RandomAccessFile(folder.resolve("big.sigmf-meta").toFile(), "rw")) {
      sparse.setLength(2L << 30);
    }
    Files.writeString(folder.resolve("deep.sigmf-meta"), "{\"x\":" + "[".repeat(100_000));
    Files.write(
        folder.resolve("many.sigmf"),
        Forms.tar(
            IntStream.rangeClosed(0, 100_001)
                .boxed()
                .collect(Collectors.toMap(n -> "f" + n, n -> new byte[0]))));
    Files.write(folder.resolve("name.sigmf"), headerOfALongName());
    Files.writeString(
        folder.resolve("huge.npy"),
        Files.readString(Forms.FIXTURES.resolve("vector.npy"), StandardCharsets.ISO_8859_1)
            .replace("(1536,), }" + " ".repeat(14), "(153600000000000000,), }"),
        StandardCharsets.ISO_8859_1);
    for (String name : List.of("big.sigmf-meta", "many.sigmf", "name.sigmf", "huge.npy")) {
      shell("\"$0\" frames " + name).refused(name, "rfprint reads at most");
    }
    shell("\"$0\" frames deep.sigmf-meta").refused("nested over 100 deep");
  }
}
