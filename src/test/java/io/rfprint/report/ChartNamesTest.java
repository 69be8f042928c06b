package io.rfprint.report;

import static io.rfprint.report.Written.texts;
import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartNamesTest {
  @TempDir Path folder;

  private Cli report(Scenes scenes) throws IOException {
    return Cli.run(
            "evaluate",
            scenes.write(folder),
            "--shrinkage",
            0.9,
            "--report",
            folder.resolve("r.html"))
        .succeeded();
  }

  @Test
  void longNamesAndPairsOfLongPlacesAreDrawnWhole() throws Exception {
    String east = "building-7-second-floor-east-corridor-by-the-lifts";
    String west = "building-7-second-floor-west-corridor-by-the-lifts";
    Cli ran =
        report(
            new Scenes("lab-bench-north-usrp-0%d-b205mini-rev-c"::formatted)
                .clean(east, 8, 8)
                .clean(west, 8, 8));
    assertThat(texts(folder.resolve("r-figures/accuracy.svg")))
        .contains(east + " → " + west, west + " → " + east);
    assertThat(texts(folder.resolve("r-figures/fingerprint-sl-" + east + ".svg")))
        .contains(
            "lab-bench-north-usrp-00-b205mini-rev-c", "lab-bench-north-usrp-01-b205mini-rev-c");
    assertThat(ran.err()).doesNotContain("font");
  }

  @Test
  void placesInAnyScriptNameTheirFilesAndAMissingFontIsReported() throws Exception {
    SharedData.require(
        "UTF-8".equals(System.getProperty("sun.jnu.encoding")), "the locale is not UTF-8");
    // U+0378 is unassigned, so no font has it.
    Cli ran =
        report(new Scenes(device -> "d\u0378" + device).clean("实验室", 8, 8).clean("коридор", 8, 8));
    assertThat(ran.err()).contains("warning: Java finds no font", "boxes");
    Path report = folder.resolve("r.html");
    assertThat(report)
        .content()
        .contains("Java finds no font", "fingerprint-sl-%E5%AE%9E%E9%AA%8C%E5%AE%A4.pdf");
    Path figures = folder.resolve("r-figures");
    assertThat(texts(figures.resolve("fingerprint-sl-коридор.svg")))
        .contains("sl: fingerprints in коридор");
    assertThat(figures.resolve("fingerprint-sl.csv"))
        .hasSameTextualContentAs(figures.resolve("fingerprint-sl-实验室.csv"));

    report(new Scenes().clean("a", 8, 8).clean("b", 8, 8));
    assertThat(Labs.files(figures, ""))
        .allMatch(file -> file.getFileName().toString().matches("[a-z0-9.-]+"));
    assertThat(Files.readString(report)).doesNotContain("no font");
  }
}
