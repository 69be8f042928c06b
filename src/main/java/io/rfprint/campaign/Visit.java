package io.rfprint.campaign;

import io.rfprint.campaign.file.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a step that is captured in one go: all its devices, or one if they share a cable.
 *
 * @param instruction what the operator must have done for it; null if nothing
 * @param setting equal for visits between which nothing is moved or plugged
 */
record Visit(Step step, List<Integer> senders, @Nullable String instruction, int setting) {
  /**
   * In order. A device that is plugged in goes through a whole sweep before the next one's turn.
   */
  static List<Visit> all(Plan plan) {
    List<Integer> everyone = IntStream.range(0, plan.senders().size()).boxed().toList();
    List<List<Integer>> groups =
        plan.pacing().oneByOne() ? everyone.stream().map(List::of).toList() : List.of(everyone);
    List<Visit> visits = new ArrayList<>();
    for (List<Step> sweep : arrangements(plan.steps())) {
      for (List<Integer> group : groups) {
        int setting = visits.size();
        String instruction = instruction(plan, sweep.get(0).condition(), group);
        sweep.forEach(step -> visits.add(new Visit(step, group, instruction, setting)));
      }
    }
    return visits;
  }

  private static List<List<Step>> arrangements(List<Step> steps) {
    List<List<Step>> arrangements = new ArrayList<>();
    for (Step step : steps) {
      if (step.index() == 0 || !step.sharesArrangementWith(steps.get(step.index() - 1))) {
        arrangements.add(new ArrayList<>());
      }
      arrangements.get(arrangements.size() - 1).add(step);
    }
    return arrangements;
  }

  private static @Nullable String instruction(Plan plan, Condition condition, List<Integer> group) {
    if (!plan.pacing().oneByOne()) {
      return condition.instruction();
    }
    return (condition.instruction() == null ? "" : condition.instruction() + "\n")
        + "Connect \""
        + plan.senders().get(group.get(0))
        + "\" for \""
        + condition.name()
        + "\"";
  }
}
