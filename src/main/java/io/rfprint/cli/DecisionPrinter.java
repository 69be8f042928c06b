package io.rfprint.cli;

import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Source;
import java.util.Map;
import java.util.TreeMap;

/** Decisions as lines of text, one at a time, and their tally. */
final class DecisionPrinter {
  private final Map<String, Long> named = new TreeMap<>();
  private String file = "";
  private long rejected;
  private long mismatches;

  boolean isEmpty() {
    return file.isEmpty();
  }

  /** With a heading whenever the file changes. */
  String line(Identifier.Decision decision) {
    String heading =
        decision.file().equals(file) ? "" : decision.file() + "\n       start  score dB  device\n";
    file = decision.file();
    if (decision.device() == null) {
      rejected++;
    } else {
      named.merge(decision.device(), 1L, Long::sum);
    }
    mismatches += decision.mismatch() ? 1 : 0;
    return heading
        + Table.format("%12d  %8.1f  ", decision.start(), decision.score())
        + (decision.device() == null
            ? "(unknown; nearest is " + decision.nearest() + ")"
            : decision.device())
        + (decision.mismatch() ? "  MISMATCH: it has the address of " + decision.claimed() : "");
  }

  void summary(Source source, Enrolled model, Console console) {
    console.println("");
    Table table = new Table(1, "named as", "decisions");
    named.forEach((device, count) -> table.add(device, String.valueOf(count)));
    table.add("(unknown)", String.valueOf(rejected));
    table.print(console.out());
    if (mismatches > 0) {
      console.println(
          "\n" + mismatches + " of them do not match the device whose address they have.");
    }
    console.println(
        "\n"
            + source.sentence()
            + (model.source().equals("recorded")
                ? ""
                : " The model was enrolled from EMULATED radios."));
  }
}
