package io.rfprint.capture.csi;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChoiceNotesTest {
  private static final byte[] ONE_STREAM = CardFiles.intel(0x101, 1, 0, 1);
  private static final byte[] TWO_STREAMS = CardFiles.intel(0x109, 2, 0, 1);

  @TempDir Path folder;

  private List<String> notes(byte[]... files) throws IOException {
    List<Object> args =
        new ArrayList<>(List.of("extract", "--method", "raw", "--out", folder.resolve("f.csv")));
    for (int n = 0; n < files.length; n++) {
      args.add(Files.write(folder.resolve(n + ".dat"), files[n]));
    }
    return Cli.run(args.toArray())
        .succeeded()
        .err()
        .replace(folder + "/", "")
        .replace("rfprint: ", "")
        .lines()
        .toList();
  }

  @Test
  void likeFilesShareOneNoteOfEachKind() throws IOException {
    assertThat(notes(TWO_STREAMS, TWO_STREAMS, TWO_STREAMS))
        .containsExactly(
            "0.dat and 2 more files: antenna 0 is used; --channel can be 0 or 1.",
            "0.dat and 2 more files: only the first of 2 spatial streams is used.");
  }

  @Test
  void oneStreamNeedsNoNote() throws IOException {
    assertThat(notes(ONE_STREAM))
        .containsExactly("0.dat: antenna 0 is used; --channel can be 0 or 1.");
  }

  @Test
  void streamsThatVaryBetweenFilesOrWithinOneGetOneNote() throws IOException {
    assertThat(notes(ONE_STREAM, TWO_STREAMS))
        .last()
        .asString()
        .contains("varies (1 in 0.dat; 2 in 1.dat)");
    assertThat(notes(ONE_STREAM, CardFiles.joined(ONE_STREAM, TWO_STREAMS), ONE_STREAM))
        .hasSize(2)
        .last()
        .asString()
        .contains("varies (1 in 0.dat and 1 more file; 1 or 2 in 1.dat)");
  }
}
