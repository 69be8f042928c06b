package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Signals;
import io.rfprint.cli.print.Notes;
import io.rfprint.dsp.Fir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotesTest {
  @TempDir Path folder;

  private final StringBuilder rows = new StringBuilder("file,device,condition\n");

  private void list(String name, byte[] content) throws IOException {
    Files.write(folder.resolve(name), content);
    rows.append(name).append(",lamp,hall\n");
  }

  private void listInt16(int files) throws IOException {
    for (int n = 1; n <= files; n++) {
      list("take " + n + ".dat", Signals.int16(Signals.traffic(2, Fir.of(1), n)));
    }
  }

  private Cli extract(String... flags) throws IOException {
    Path manifest = Files.writeString(folder.resolve("set.csv"), rows);
    Stream<Object> usual =
        Stream.of(
            "extract", manifest, "--method", "raw", "--out", folder.resolve("f.npz"), "--json");
    return Cli.run(Stream.concat(usual, Stream.of(flags)).toArray());
  }

  private List<String> lines(Cli run) {
    return run.err().replace(folder + "/", "").replace("rfprint: ", "").lines().toList();
  }

  @Test
  void oneGuessForManyFilesIsOneNoteAndAnotherGuessStaysApart() throws IOException {
    listInt16(12);
    list("floats.dat", Signals.float32(Signals.traffic(2, Fir.of(1), 99)));
    Cli run = extract();
    assertThat(lines(run))
        .containsExactly(
            "take 1.dat: read as ci16_le (--format), which gives the cleanest frames.",
            "floats.dat: read as cf32_le (--format), which gives the cleanest frames.",
            "11 more notes like \"read as ci16_le (--format), which gives the cleanest ...\", for"
                + " take 2.dat, take 3.dat, take 4.dat and 8 more; --verbose prints each.");
    JsonNode notes = run.json().get("notes");
    assertThat(notes).hasSize(2);
    assertThat(notes.get(0).asText()).contains("take 1.dat", "ci16_le", "11 more", "take 2.dat");

    Cli verbose = extract("--verbose");
    assertThat(lines(verbose)).hasSize(13).allMatch(line -> line.endsWith("cleanest frames."));
    assertThat(verbose.json().get("notes")).isEqualTo(notes);
  }

  @Test
  void whatWasHeldBackComesBeforeAnError() throws IOException {
    listInt16(3);
    rows.append("gone.dat,lamp,hall\n");
    Cli run = extract();
    run.refused("gone.dat");
    assertThat(lines(run)).hasSize(3);
    assertThat(lines(run).get(1)).startsWith("2 more notes").endsWith("take 2.dat, take 3.dat.");
    assertThat(lines(run).get(2)).contains("gone.dat: no such file");
  }

  @Test
  void everySkippedFileIsNamedHoweverManyThereAre() throws IOException {
    listInt16(1);
    List<String> gone = IntStream.range(0, 1500).mapToObj(n -> "gone-" + n + ".dat").toList();
    gone.forEach(name -> rows.append(name).append(",lamp,hall\n"));
    Cli run = extract("--skip-bad");
    assertThat(lines(run)).hasSizeLessThan(8).contains("1500 unreadable files were skipped.");
    assertThat(run.err()).contains(gone);
    assertThat(run.json().get("notes").toString()).contains(gone);
  }

  @Test
  void missingRecordingsAreOneNoteInTheReportToo() throws IOException {
    Path lab =
        Labs.capture(
            Labs.SMALL.replace("30", "8").replace("radios:", "radios:\n  c: {model: N210}"),
            folder.resolve("lab"));
    for (Path file : Labs.files(lab, "")) {
      if (file.getFileName().toString().contains("-c.")) {
        Files.delete(file);
      }
    }
    Path report = folder.resolve("report.html");
    Cli.run("evaluate", lab, "--method", "raw", "--shrinkage", "0.1", "--report", report)
        .succeeded();
    assertThat(report).content().containsOnlyOnce("is missing").contains("1 more note like it");
  }

  @Test
  void anOperatorSeesEachInstruction() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("lab.yaml"),
            Labs.SMALL
                .replace("30", "1")
                .replace("[los, nlos]", "{a: {wait: 'Desk 1/2: go'}, b: {wait: 'Desk 2/2: go'}}"));
    assertThat(lines(Cli.run("run", file, "--out", folder.resolve("lab"), "--yes").succeeded()))
        .containsExactly("not waiting (--yes): Desk 1/2: go", "not waiting (--yes): Desk 2/2: go");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | a.dat: 12 frames are left out.          | d/b: 1,300 frames are left out.
          1 | a.npy is cut short (8 of 90 bytes); on. | b.npy is cut short (7 of 80 bytes); on.
          1 | a.dat: less a steady tone at 1.250 MHz. | b.dat: less a steady tone at -1.251 MHz.
          2 | a.dat: read at 25 MS/s (--rate).        | b.dat: read at 40 MS/s (--rate).
          2 | a.dat: read as a 5 MHz channel.         | b.dat: read as a 10 MHz channel.
          2 | a.dat: read -5 MHz from the centre.     | b.dat: read 5 MHz from the centre.
          2 | a.dat: read as ci8.                     | b.dat: read as ci16.
          2 | a.dat: all are labelled "lamp 1".       | b.dat: all are labelled "lamp 2".
          2 | a.dat: from 02:00:00:00:00:01.          | b.dat: from 02:00:00:00:00:02.
          2 | raw: 3 frames are left out.             | rc: 3 frames are left out.
          2 | pausing for 1 s before "a/1: x".        | pausing for 1 s before "a/2: x".
          2 | the agent of "a" on h.lab was lost.     | the agent of "a" on h.lab was lost.
          """)
  void onlyAFileAndItsNumbersMayDiffer(int printedAtOnce, String first, String second) {
    List<String> printed = new ArrayList<>();
    Notes notes = new Notes(printed::add);
    notes.add(first);
    notes.add(second);
    assertThat(printed).hasSize(printedAtOnce);
    assertThat(notes.joined()).hasSize(printedAtOnce);
  }

  @Test
  void endlessUnlikeNotesAreAllPrintedButNotAllKept() {
    List<String> printed = new ArrayList<>();
    Notes notes = new Notes(printed::add);
    IntStream.range(0, 2500).forEach(n -> notes.add("a.dat: is labelled \"" + n + "\"."));
    assertThat(printed).hasSize(2500);
    assertThat(notes.joined()).hasSize(1001).endsWith("1500 more notes went to standard error.");
  }
}
