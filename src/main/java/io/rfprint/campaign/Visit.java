package io.rfprint.campaign;

import io.rfprint.campaign.file.ConditionEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is captured of a part in one go: all its devices, or one if they share a cable.
 *
 * @param instruction what the operator must have done for it; null if nothing
 * @param moves whether the instruction may move Alice too
 * @param setting equal for visits between which nothing is moved or plugged
 */
record Visit(
    StepPart part,
    List<Integer> senders,
    @Nullable String instruction,
    boolean moves,
    int setting) {
  /**
   * In order. A device that is plugged in goes through a whole sweep before the next one's turn.
   *
   * @param fillsGap whether a part is unfinished although a later condition has begun
   */
  static List<Visit> all(List<StepPart> parts, boolean fillsGap) {
    boolean revisits = (fillsGap || outOfOrder(parts)) && movable(parts);
    List<Visit> visits = new ArrayList<>();
    for (List<StepPart> sweep : arrangements(parts)) {
      ConditionEntry condition = sweep.get(0).step().condition();
      // A further repeat begins with the radios wherever the last wait left them.
      boolean returns =
          !visits.isEmpty()
              && sweep.getFirst().step().repeat() != visits.getLast().step().repeat()
              && waits(parts);
      String move =
          condition.instruction() == null && (revisits || returns)
              ? "Arrange the radios for \"" + condition.name() + "\""
              : condition.instruction();
      if (!sweep.get(0).plan().pacing().oneByOne()) {
        int setting = visits.size();
        sweep.forEach(
            part -> visits.add(new Visit(part, part.everyone(), move, move != null, setting)));
        continue;
      }
      for (String device :
          sweep.stream().flatMap(part -> part.plan().senders().stream()).distinct().toList()) {
        int setting = visits.size();
        String instruction =
            (move == null ? "" : move + "\n")
                + "Connect \""
                + device
                + "\" for \""
                + condition.name()
                + "\"";
        sweep.stream()
            .filter(part -> part.plan().senders().contains(device))
            .forEach(part ->
                visits.add(
                    new Visit(
                        part,
                        List.of(part.plan().senders().indexOf(device)),
                        instruction,
                        move != null,
                        setting)));
      }
    }
    return visits;
  }

  Step step() {
    return part.step();
  }

  /**
   * Whether an amendment has added to a step, or put one before another that had begun. No
   * condition can then count on finding the radios where the file's order would have left them.
   */
  private static boolean outOfOrder(List<StepPart> parts) {
    return parts.stream().map(part -> part.entry().key()).distinct().count() < parts.size()
        || IntStream.range(1, parts.size())
            .anyMatch(n -> parts.get(n).entry().number() < parts.get(n - 1).entry().number());
  }

  private static boolean movable(List<StepPart> parts) {
    return parts.stream().map(part -> part.entry().arrangement()).distinct().count() > 1
        && (!parts.get(0).plan().emulated() || waits(parts));
  }

  private static boolean waits(List<StepPart> parts) {
    return parts.stream().anyMatch(part -> part.step().condition().instruction() != null);
  }

  private static List<List<StepPart>> arrangements(List<StepPart> parts) {
    List<List<StepPart>> arrangements = new ArrayList<>();
    for (int n = 0; n < parts.size(); n++) {
      if (n == 0 || !parts.get(n).step().sharesArrangementWith(parts.get(n - 1).step())) {
        arrangements.add(new ArrayList<>());
      }
      arrangements.getLast().add(parts.get(n));
    }
    return arrangements;
  }
}
