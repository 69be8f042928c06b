package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.DecisionTally;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Source;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Decisions as they are made, and their tally. It holds nothing that grows with their number. */
@API(status = INTERNAL)
public final class DecisionPrinter {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** Which decisions get a line. An alarm always does. */
  public enum Shown {
    ALL,
    /**
     * For a terminal that watches a live source: one a second of each device, and of the unknown.
     */
    SOME,
    NONE
  }

  private final Console console;
  private final Shown shown;
  private final boolean live;
  private final Map<String, Long> named = new TreeMap<>();
  private final Map<String, Long> shownAt = new HashMap<>();
  private String file = "";
  private long rejected;
  private long mismatches;
  private long alarms;

  public DecisionPrinter(Console console, Shown shown, boolean live) {
    this.console = console;
    this.shown = shown;
    this.live = live;
  }

  /** The number with its noun. */
  public static String decisions(long count) {
    return count + (count == 1 ? " decision" : " decisions");
  }

  public void add(Identifier.Decision decision) {
    if (decision.device() == null) {
      rejected++;
    } else {
      named.merge(decision.device(), 1L, Long::sum);
    }
    mismatches += decision.mismatch() ? 1 : 0;
    if (shown == Shown.ALL
        || (shown == Shown.SOME && due(Objects.toString(decision.device(), "")))) {
      console.result(line(decision), live);
    }
    if (decision.alarm()) {
      alarms++;
      console.result(
          "ALARM: "
              + (decision.transmitter() == null
                  ? "what answers as " + decision.claimed() + " is "
                  : "the address "
                      + decision.transmitter()
                      + " of "
                      + decision.claimed()
                      + " is used by ")
              + (decision.device() == null
                  ? "unknown hardware"
                  : "the hardware of " + decision.device())
              + " ("
              + decision.file()
              + ", at "
              + decision.start()
              + (live ? ", " + Instant.now().truncatedTo(ChronoUnit.SECONDS) : "")
              + ").",
          true);
    }
  }

  public void summary(DecisionTally.@Nullable Summary labelled, Source source, Enrolled model) {
    console.println("");
    if (labelled == null
        || !labelled.confusion().counts().stream()
            .flatMap(List::stream)
            .reduce(0L, Long::sum)
            .equals(rejected + named.values().stream().reduce(0L, Long::sum))) {
      Table.Builder table = new Table.Builder(1, "named as", "decisions");
      named.forEach((device, count) -> table.add(device, String.valueOf(count)));
      table.add("(unknown)", String.valueOf(rejected));
      console.print(table.build());
    }
    if (labelled != null) {
      printLabelled(labelled);
    }
    if (mismatches > 0) {
      console.println(
          "\n"
              + decisions(mismatches)
              + (mismatches == 1
                  ? " does not match the device that it claims to be"
                  : " do not match the device that they claim to be")
              + ", which raised "
              + alarms
              + (alarms == 1 ? " alarm." : " alarms."));
    }
    console.println(
        "\n"
            + source.sentence()
            + (model.source().equals("recorded")
                ? ""
                : " The model was enrolled from EMULATED radios."));
  }

  private void printLabelled(DecisionTally.Summary summary) {
    DecisionTally.Table confusion = summary.confusion();
    Table.Builder table =
        new Table.Builder(
            1,
            Stream.concat(
                    Stream.of("sent by \\ named"),
                    confusion.named().stream().map(name -> Objects.toString(name, "(unknown)")))
                .toList());
    for (int row = 0; row < confusion.devices().size(); row++) {
      String device = confusion.devices().get(row);
      table.add(
          Table.row(
              device + (confusion.named().contains(device) ? "" : " (stranger)"),
              confusion.counts().get(row).stream().map(String::valueOf)));
    }
    console.print(table.build());
    Double accepted = summary.falseAcceptance();
    Double failed = summary.falseRejection();
    console.println(
        "\nFalse acceptance: "
            + (accepted == null
                ? "not tried, since every labelled device is enrolled."
                : Numbers.errorRate(accepted)
                    + " of "
                    + decisions(summary.strangers())
                    + " on strangers passed.\nFor other strangers, the 95% interval is "
                    + Numbers.percent(Objects.requireNonNull(summary.falseAcceptanceInterval()))
                    + "."));
    console.println(
        "False rejection: "
            + (failed == null
                ? "not tried, since no labelled device is enrolled."
                : Numbers.errorRate(failed)
                    + " of "
                    + decisions(summary.known())
                    + " on enrolled devices did not pass under their own name."));
  }

  private boolean due(String device) {
    long now = System.nanoTime();
    boolean due = now - shownAt.getOrDefault(device, now - SECOND_NANOS) >= SECOND_NANOS;
    if (due) {
      shownAt.put(device, now);
    }
    return due;
  }

  /**
   * With a heading whenever the file changes. Live, files take turns, so columns are named once.
   */
  private String line(Identifier.Decision decision) {
    String heading =
        decision.file().equals(file)
            ? ""
            : decision.file()
                + (live && !file.isEmpty() ? "\n" : "\n       start  score dB  device\n");
    file = decision.file();
    return heading
        + Table.format("%12d  %8.1f  ", decision.start(), decision.score())
        + (decision.device() == null
            ? "(unknown; nearest is " + decision.nearest() + ")"
            : decision.device())
        + (decision.mismatch()
            ? "  MISMATCH: it claims to be " + decision.claimed()
            : live && decision.transmitter() != null ? "  from " + decision.transmitter() : "");
  }
}
