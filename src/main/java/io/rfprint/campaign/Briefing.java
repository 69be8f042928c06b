package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Keeps a run's {@link Watcher}, if it has one, told of how far the run has come. */
@API(status = INTERNAL)
public final class Briefing {
  private final @Nullable Watcher watcher;
  private final List<StepPart> parts;
  private final List<Visit> visits;
  private final List<StepPart.Key> steps;
  private final BiFunction<StepPart, List<LinkStatus>, List<LinkStatus>> wholeStep;
  private final long total;
  private long done;
  private @Nullable StepPart part;
  private int step;
  private @Nullable String next;

  /**
   * @param visits those whose instructions the operator will be given
   * @param left the number of exchanges that the campaign still lacks
   * @param wholeStep adds to a part's links what the other parts of its step hold
   */
  Briefing(
      @Nullable Watcher watcher,
      List<StepPart> parts,
      List<Visit> visits,
      long left,
      BiFunction<StepPart, List<LinkStatus>, List<LinkStatus>> wholeStep) {
    this.watcher = watcher;
    this.parts = parts;
    this.visits = visits;
    this.wholeStep = wholeStep;
    steps = parts.stream().map(one -> one.entry().key()).distinct().toList();
    total =
        parts.stream().mapToLong(one -> one.everyone().stream().mapToLong(one::wanted).sum()).sum();
    done = total - left;
  }

  /**
   * @param due whether a visit still lacks exchanges
   * @param links as earlier runs left them; null if its part has not begun
   */
  void enter(Visit visit, Predicate<Visit> due, @Nullable List<LinkStatus> links) {
    if (watcher == null) {
      return;
    }
    next =
        visits.stream()
            .filter(later -> later.setting() > visit.setting() && later.instruction() != null)
            .filter(due)
            .findFirst()
            .map(Visit::instruction)
            .orElse(null);
    show(visit.part(), links);
  }

  /** A campaign that was complete before is shown by its last part. */
  void finish(Function<StepPart, @Nullable List<LinkStatus>> links) {
    if (part == null) {
      StepPart last = parts.get(parts.size() - 1);
      show(last, links.apply(last));
    }
  }

  void count(int exchanges) {
    done += exchanges;
  }

  /** Asks the operator, and shows what is asked until it is done. */
  public static boolean confirm(Operator operator, String instruction) {
    Optional<Watcher> shown = Optional.ofNullable(operator.watcher());
    shown.ifPresent(view -> view.awaits(instruction));
    boolean done = operator.confirm(instruction);
    shown.filter(view -> done).ifPresent(view -> view.awaits(null));
    return done;
  }

  /** A passive step also has a status for Alice, which is no link. */
  void tell(List<LinkStatus> links) {
    StepPart now = part;
    if (watcher != null && now != null) {
      List<String> senders = now.plan().senders();
      watcher.stands(
          new Watcher.Standing(
              new Adviser(now.plan(), now.step()),
              step,
              steps.size(),
              done,
              total,
              wholeStep.apply(now, links).stream()
                  .filter(link -> senders.contains(link.device()))
                  .toList(),
              next));
    }
  }

  private void show(StepPart shown, @Nullable List<LinkStatus> links) {
    part = shown;
    step = steps.indexOf(shown.entry().key()) + 1;
    tell(
        Objects.requireNonNullElseGet(
            links,
            () ->
                shown.everyone().stream()
                    .map(
                        index ->
                            new LinkStatus(
                                shown.step().name(),
                                shown.plan().senders().get(index),
                                0,
                                shown.wanted(index),
                                Map.of(),
                                null,
                                0,
                                null))
                    .toList()));
  }
}
