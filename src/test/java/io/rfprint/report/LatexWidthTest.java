package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.cli.Cli;
import io.rfprint.report.table.LatexTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexWidthTest {
  @Test
  void wideTablesFitAnArticlesPageAndLoseNothing(@TempDir Path folder) throws Exception {
    Path latex = Natives.program("/usr/bin/pdflatex", "texlive-latex-recommended");
    Path reader = Natives.program("/usr/bin/pdftotext", "poppler-utils");
    Table names =
        Table.of(
            "Long names",
            3,
            List.of("recording", "device", "hash", "balanced accuracy", "95% interval"),
            IntStream.range(1000, 1030)
                .mapToObj(n ->
                    List.of(
                        "captures/WEEK_12/会议室/lab-bench-north-usrp-01.sigmf-meta",
                        "MW".repeat(15),
                        "0123456789abcdef".repeat(4),
                        "=" + n,
                        "-98.9 to -100.0%")));
    Table methods =
        Table.of(
            "Many methods",
            1,
            Table.row("differs", Collections.nCopies(25, "wcr:frames=10").stream()),
            Stream.of(
                Table.row("place + tx_gain", IntStream.range(1030, 1055).mapToObj(n -> "=" + n))));
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
            + LatexTable.of("names", names, "")
            + LatexTable.of("methods", methods, "")
            + "\\end{document}\n");
    Cli typeset = Launcher.start(folder, Map.of(), latex, "-halt-on-error", "paper.tex").finish();
    assertThat(typeset.status()).as(typeset.out()).isZero();
    assertThat(typeset.out()).doesNotContain("Overfull", "too large");
    assertThat(Launcher.start(folder, Map.of(), reader, "paper.pdf", "-").finish().out())
        .contains(IntStream.range(1000, 1055).mapToObj(n -> "=" + n).toList());
  }
}
