package io.rfprint.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What it takes to carry on in a folder with a changed campaign file.
 *
 * @param changes a line for each; none if only comments, layout, waits or the limits for giving up
 *     differ
 * @param steps each one that the folder holds or the file asks for
 * @param warnings what will make later scores harder to read
 */
public record Amendment(List<String> changes, List<Row> steps, List<String> warnings) {
  private static final int MOST_LINES = 20;

  /**
   * One step's exchanges, or in a passive campaign its frames, over all devices.
   *
   * @param ownSettings those in which what is still to be captured departs from the file, because
   *     the step was finished with them
   */
  public record Row(
      String condition, long keep, long setAside, long capture, List<String> ownSettings) {}

  /** The changes and their effect, as text for a terminal. */
  public String describe() {
    List<String> lines = new ArrayList<>(List.of("What changed:"));
    lines.addAll(indented(changes.isEmpty() ? List.of("nothing that needs --amend") : changes));
    lines.add(
        String.format(
            Locale.ROOT,
            "Of the exchanges or frames, --amend keeps %d, sets aside %d and captures %d:",
            steps.stream().mapToLong(Row::keep).sum(),
            steps.stream().mapToLong(Row::setAside).sum(),
            steps.stream().mapToLong(Row::capture).sum()));
    lines.addAll(
        indented(
            steps.stream()
                .filter(row -> steps.size() <= MOST_LINES || row.setAside + row.capture > 0)
                .map(row ->
                    String.format(
                        Locale.ROOT,
                        "%s: keep %d, set aside %d, capture %d%s",
                        row.condition,
                        row.keep,
                        row.setAside,
                        row.capture,
                        row.ownSettings.isEmpty()
                            ? ""
                            : ", with the step's own " + String.join(", ", row.ownSettings)))
                .toList()));
    warnings.forEach(warning -> lines.add("Warning: " + warning));
    return String.join("\n", lines);
  }

  private static List<String> indented(List<String> lines) {
    return Stream.concat(
            lines.stream().limit(MOST_LINES),
            lines.size() > MOST_LINES
                ? Stream.of(
                    "and " + (lines.size() - MOST_LINES) + " more; --dry-run --json lists all")
                : Stream.empty())
        .map(line -> "  " + line)
        .toList();
  }
}
