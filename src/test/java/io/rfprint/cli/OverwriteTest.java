package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.FeatureFile;
import io.rfprint.feature.Methods;
import io.rfprint.report.Report;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures whose names end in v1 were written by the first release. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OverwriteTest {
  private static final Path STORED = Path.of("src/test/fixtures");
  private static final Path RECORDING =
      STORED.resolve("campaign-v1/finished/01-los/01-a.sigmf-meta");

  private Path lab;
  @TempDir Path folder;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    lab = Labs.capture(Labs.SMALL, shared);
  }

  private Cli run(String command, Path out, String... more) {
    List<Object> args =
        new ArrayList<>(
            switch (command) {
              case "extract" -> List.of(command, RECORDING, "--method", "rc", "--out");
              case "enroll" -> List.of(command, lab, "--method", "wcr", "--out");
              case "evaluate" -> List.of(command, lab, "--method", "wcr", "--report");
              case "simulate" ->
                  List.of(
                      "simulate --trials 2 --devices 2 --snr 10 --method raw --scenario non --report"
                          .split(" "));
              default -> List.of("frames", RECORDING, "--" + command);
            });
    args.add(out);
    args.addAll(List.of(more));
    return Cli.run(args.toArray());
  }

  private void assertRefused(String command, Path out, String... message) throws IOException {
    Map<String, String> before = Labs.checksums(folder, "");
    run(command, out).refused(message);
    assertThat(Labs.checksums(folder, "")).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "extract, f.csv, features-v1/features.csv",
    "extract, f.npz, features-v1/features.npz",
    "enroll, m.json, model-v1/rc.json",
    "evaluate, r.html, outputs-v1/s.html",
    "simulate, r.html, outputs-v1/s.html",
    "plot, p.png, outputs-v1/plot.png",
    "plot, p.svg, outputs-v1/plot.svg",
    "plot, p.pdf, outputs-v1/plot.pdf"
  })
  void anOutputReplacesOnlyItsOwnKindOrAnEmptyFileUnlessForced(
      String command, String name, String released) throws IOException {
    Path out = Files.createDirectory(folder.resolve(name));
    run(command, out, "--force").refused("is a folder");
    Files.delete(out);

    Files.writeString(out, "a week's work");
    assertRefused(command, out, name, "will not be overwritten", "--force");
    run(command, out, "--force").succeeded();
    run(command, out).succeeded();

    for (byte[] before : List.of(new byte[0], Files.readAllBytes(STORED.resolve(released)))) {
      Files.write(out, before);
      // Features and plots of one recording may come out the same, so the file's identity tells.
      Path link = Files.createLink(folder.resolve("link" + before.length), out);
      run(command, out).succeeded();
      assertThat(Files.isSameFile(link, out)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "extract, recording.npz, inputs/two.npz",
    "extract, figure.csv, outputs-v1/s-figures/accuracy-det.csv",
    "enroll, run.json, campaign-v1/finished/run.json",
    "plot, figure.svg, outputs-v1/s-figures/accuracy-det.svg",
    "plot, figure.pdf, outputs-v1/s-figures/accuracy-det.pdf"
  })
  void aFileOfAnotherKindStays(String command, String name, String source) throws IOException {
    assertRefused(command, Files.copy(STORED.resolve(source), folder.resolve(name)), "--force");
  }

  @Test
  void aUsersFileThatResemblesOursStays() throws IOException {
    Path arrays = folder.resolve("mine.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(arrays))) {
      zip.putNextEntry(new ZipEntry("features.npy"));
      Files.copy(STORED.resolve("inputs/vector.npy"), zip);
    }
    assertRefused("extract", arrays, "not a feature file");
    assertRefused(
        "extract",
        Files.writeString(folder.resolve("dataset.csv"), "file,device,condition\na.npy,a,hall\n"),
        "not a feature file");
    assertRefused(
        "extract",
        Files.writeString(
            folder.resolve("annotated.csv"),
            Files.readString(STORED.resolve("features-v1/features.csv"))
                .replace("\n", ",remark\n")),
        "not a feature file");
    assertRefused(
        "evaluate",
        Files.writeString(
            folder.resolve("index.html"),
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<title>rfprint"),
        "not a report");
    Path photo = folder.resolve("photo.png");
    ImageIO.write(new BufferedImage(2000, 700, BufferedImage.TYPE_INT_ARGB), "png", photo.toFile());
    assertRefused("plot", photo, "not a plot");
  }

  @Test
  void forceNeverReplacesAnInput() throws IOException {
    Path copy = folder.resolve("lab");
    PathUtils.copyDirectory(lab, copy);
    Path manifest =
        Files.writeString(
            folder.resolve("dataset.csv"),
            "file,device,condition\nlab/01-los/01-a.sigmf-meta,a,los\n");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), manifest);
    Path samples = copy.resolve("01-los/01-a.sigmf-data");
    Map<String, String> before = Labs.checksums(folder, "");
    for (Path out : List.of(manifest, link)) {
      Cli.run("extract", manifest, "--method", "rc", "--out", out, "--force")
          .refused("one of the inputs");
    }
    for (Path out :
        List.of(samples, copy.resolve("run.json"), copy.resolve("02-nlos/condition.json"))) {
      Cli.run("enroll", copy, "--out", out, "--force").refused("one of the inputs");
    }
    assertThat(Labs.checksums(folder, "")).isEqualTo(before);

    Path exported = folder.resolve("export/01-01-a.sigmf-meta");
    run("export", exported.getParent()).succeeded();
    Cli.run("frames", RECORDING, exported, "--export", exported.getParent(), "--force")
        .refused("one of the inputs");
  }

  @Test
  void anExportReplacesARecordingOnlyWhenForced() throws IOException {
    Path samples = Files.writeString(folder.resolve("01-01-a.sigmf-data"), "samples");
    assertRefused("export", folder, "may be a recording", "--force");
    Path journal = Files.writeString(folder.resolve("01-01-a.sigmf-journal"), "{}\n");
    run("export", folder, "--force").succeeded();
    assertThat(samples).hasSize(4 * (64 + 400) * 8);
    assertThat(journal).doesNotExist();
    assertRefused("export", folder, "may be a recording");
  }

  @Test
  void aReportTakesNoFileOfTheUsersFromAmongItsFigures() throws IOException {
    PathUtils.copyDirectory(STORED.resolve("outputs-v1"), folder);
    Path report = folder.resolve("s.html");
    Path figures = folder.resolve("s-figures");
    Path mine = Files.writeString(figures.resolve("accuracy-non.svg"), "mine");
    run("simulate", report).succeeded();
    assertThat(mine).hasContent("mine");
    assertThat(figures).isDirectoryNotContaining("glob:**-det.*");
    assertThat(report).content().contains("s-figures/accuracy-non-2.svg");

    Path redrawn = Files.writeString(figures.resolve("silhouette-non.pdf"), "redrawn");
    assertRefused("simulate", report, "silhouette-non.pdf", "not a figure");
    run("simulate", report, "--force").succeeded();
    assertThat(Files.readAllBytes(redrawn)).startsWith('%', 'P', 'D', 'F');
  }

  @ParameterizedTest
  @CsvSource({"demo", "reproduce"})
  void aUsersPageStopsACommandBeforeItCaptures(String command) throws IOException {
    Path page = Files.writeString(folder.resolve("report.html"), "<p>mine");
    Cli.run(command, "--out", folder).refused("not a report");
    assertThat(folder.toFile().list()).containsExactly("report.html");
    assertThat(page).hasContent("<p>mine");
  }

  @Test
  void theJavaApiRefusesUnlessForced() throws IOException {
    Dataset data = Dataset.open(lab);
    Report report = Report.of(Study.of(data, Labs.withShrinkage(), Progress.SILENT));
    Enrolled model = Enrolled.read(STORED.resolve("model-v1/rc.json"));
    Path table = Files.writeString(folder.resolve("f.csv"), "mine");
    Path page = Files.writeString(folder.resolve("r.html"), "mine");
    Path notes = Files.writeString(folder.resolve("m.json"), "mine");
    assertThatThrownBy(() -> FeatureFile.write(data, Methods.named("rc"), table, Progress.SILENT))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> report.write(page)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> model.write(notes)).isInstanceOf(BadInputException.class);
    assertThat(List.of(table, page, notes)).allSatisfy(file -> assertThat(file).hasContent("mine"));

    FeatureFile.write(data, Methods.named("rc"), table, Overwrite.FORCE, Progress.SILENT);
    model.write(notes, Overwrite.FORCE);
    assertThat(table).content().startsWith("file,start");
    assertThat(Enrolled.read(notes).method()).isEqualTo("rc");
  }

  @Test
  void aFileThatAppearsDuringTheWorkStays() {
    Path out = folder.resolve("late.csv");
    AtomicFile.Content slow = stream -> Files.writeString(out, "mine");
    assertThatThrownBy(
            () -> OutputKind.of("a table", file -> false).write(out, Overwrite.OWN, slow))
        .isInstanceOf(BadInputException.class);
    assertThat(out).hasContent("mine");
  }
}
