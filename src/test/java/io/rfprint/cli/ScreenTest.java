package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.ScorePrinter;
import io.rfprint.cli.print.TerminalTable;
import io.rfprint.cli.print.TerminalText;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.report.Findings;
import io.rfprint.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenTest {
  @Test
  void aSweepOfThreeRoomsFourGainsAndEveryMethodFitsOneScreen(@TempDir Path folder)
      throws IOException {
    Labs.capture(
        """
        exchanges: 12
        radios:
          alice: {model: B210}
          a: {model: B205mini}
          b: {model: B205mini}
        conditions: [office, corridor, hall]
        sweep: {tx_gain: "60:75:5"}
        """,
        folder);
    List<String> lines =
        Cli.run("evaluate", folder, "--shrinkage", "0.1").succeeded().out().lines().toList();
    assertThat(lines).hasSizeLessThanOrEqualTo(45).allMatch(line -> line.length() <= 100);
    assertThat(lines.get(0)).contains("EMULATED");
    assertThat(lines.get(2) + " " + lines.get(3)).contains("across places");
    assertThat(lines).filteredOn(line -> line.matches("\\S+ +[\\d.]+% +[\\d.]+ to .*")).hasSize(11);
  }

  @Test
  void detailsGiveEveryPairWithItsLongNamesWhole(@TempDir Path folder) throws IOException {
    String room = "the long room at the far end of the second floor with both of its doors shut";
    Labs.capture(
        Labs.SMALL.replace("[los,", "[" + room + ",").replace("exchanges: 30", "exchanges: 12")
            + "sweep: {eta: [1, 2]}",
        folder);
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ScorePrinter printer =
        new ScorePrinter(
            new Findings(
                Evaluation.of(Dataset.open(folder), Labs.withShrinkage(), Progress.SILENT), null),
            new Console(out, out, ""));
    printer.tables();
    printer.details();
    assertThat(text.toString().lines())
        .allMatch(line -> line.length() <= 100)
        .filteredOn(line -> line.startsWith("Trained in "))
        .hasSize(16);
    assertThat(text.toString().replace('\n', ' '))
        .contains("Trained in " + room + " eta=1, tested in nlos eta=2; differs in place + eta:");
  }

  @Test
  void aWideTableGoesOnBelowAndLosesNoNumber() {
    List<String> numbers = IntStream.range(1000, 1040).mapToObj(String::valueOf).toList();
    Table.Builder table =
        new Table.Builder(1, IntStream.rangeClosed(0, 40).mapToObj(n -> "m" + n).toList());
    table.add(
        IntStream.rangeClosed(0, 40)
            .mapToObj(n -> n == 0 ? "first" + "室".repeat(80) + "last" : numbers.get(n - 1))
            .toList());
    String text = String.join("\n", TerminalTable.lines(table.build(), 100));
    assertThat(text).containsSubsequence(numbers).containsSubsequence("first", "…", "last");
    assertThat(text.replace("室", "..").lines()).allMatch(line -> line.length() <= 100);
  }

  @Test
  void proseBreaksAtSpacesAndInsideOnlyAWordThatIsTooLong() {
    assertThat(TerminalText.wrapped("one two three 实验室实验室 abcdefghij", 7))
        .containsExactly("one two", "three", "实验室", "实验室", "abcdefg", "hij");
  }
}
