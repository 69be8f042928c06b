package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A report of 32 devices whose long names differ only in the middle. */
@Tag("long")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PrintedReportIT {
  private static final List<String> NAMES =
      IntStream.rangeClosed(1, 32)
          .mapToObj("lab-bench-north-usrp-%02d-b205mini-rev-c"::formatted)
          .toList();

  private Path report;
  private List<String> pages;

  @BeforeAll
  void print(@TempDir Path folder) throws Exception {
    int[] frames = NAMES.stream().mapToInt(name -> 6).toArray();
    Path data = new Scenes(NAMES::get).clean("hall", frames).clean("yard", frames).write(folder);
    report = folder.resolve("r.html");
    Cli.run("evaluate", data, "--shrinkage", 0.9, "--report", report).succeeded();
    pages = Chromium.print(report);
  }

  @Test
  void theConfusionMatrixNamesEachDeviceInFull() {
    assertThat(pages)
        .filteredOn(page -> page.contains("confusion across places"))
        .singleElement()
        .asString()
        .contains(NAMES);
    assertThat(pages).noneMatch(page -> page.contains("…"));
  }

  @Test
  void aFoldedTableIsPrintedWholeAndInColumns() {
    String text = String.join("\n", pages);
    for (String name : NAMES) {
      assertThat(text)
          .containsPattern("hall +" + name + " +6 +30.0")
          .containsPattern("yard +" + name + " +6 +30.0");
    }
    assertThat(text).containsPattern("sl +hall +yard +place +100.0%").contains("SHA-256");
  }

  @Test
  void aHeadingIsOnThePageOfItsFirstChart() {
    for (String heading :
        List.of("Scores of each pair", "Confusion", "Fingerprints", "LDA projection")) {
      assertThat(pages)
          .filteredOn(page -> page.lines().anyMatch(line -> line.strip().equals(heading)))
          .singleElement()
          .asString()
          .containsSubsequence(heading, "EMULATED radios");
    }
  }

  @Test
  void onAScreenALongTableOpensOnAClickAndNoLabelLeavesItsChart() throws Exception {
    JsonNode seen =
        Chromium.ask(
            report,
            """
            const rows = () => [...document.querySelectorAll('tr')].filter(row => row.offsetHeight).length;
            const before = rows();
            [...document.querySelectorAll('summary')].find(one => one.innerText.includes('quality')).click();
            const labels = [...document.querySelectorAll('svg text')].filter(one => one.textContent.includes('usrp'));
            const cut = labels.filter(one => {
              const own = one.getBoundingClientRect(), chart = one.closest('svg').getBoundingClientRect();
              return own.left < chart.left || own.right > chart.right || own.bottom > chart.bottom;
            });
            return {opened: rows() - before, labels: labels.length, cut: cut.length};
            """);
    assertThat(seen.path("opened").asInt())
        .as("a header, and 32 devices in two places")
        .isEqualTo(65);
    assertThat(seen.path("labels").asInt())
        .as("two sides of the matrix, and two fingerprint maps")
        .isEqualTo(4 * 32);
    assertThat(seen.path("cut").asInt()).isZero();
  }
}
