package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
  private List<String> onAir = List.of();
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

  /** {@code links} gives a part's as earlier runs left them, or null if it has not begun. */
  void recall(Path campaign, Function<StepPart, @Nullable List<LinkStatus>> links) {
    if (watcher != null) {
      watcher.recall(
          parts.stream()
              .map(one ->
                  new Watcher.Part(
                      campaign.resolve(one.entry().folder()), standing(one, links.apply(one))))
              .toList());
    }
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

  /** Its radios are open, and its exchanges begin. */
  void begin(Visit visit, List<LinkStatus> links) {
    onAir = visit.senders().stream().map(visit.part().plan().senders()::get).toList();
    tell(links);
  }

  /** A campaign that was complete before is shown by its last part. */
  void finish(Function<StepPart, @Nullable List<LinkStatus>> links) {
    if (part == null) {
      StepPart last = parts.getLast();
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
    shown.filter(_ -> done).ifPresent(view -> view.awaits(null));
    return done;
  }

  void tell(@Nullable List<LinkStatus> links) {
    if (watcher != null && part != null) {
      watcher.stands(standing(part, links));
    }
  }

  private void show(StepPart shown, @Nullable List<LinkStatus> links) {
    part = shown;
    onAir = List.of();
    tell(links);
  }

  /** A passive step also has a status for Alice, which is no link. */
  private Watcher.Standing standing(StepPart of, @Nullable List<LinkStatus> links) {
    List<String> senders = of.plan().senders();
    return new Watcher.Standing(
        new Adviser(of.plan(), of.step()),
        steps.indexOf(of.entry().key()) + 1,
        steps.size(),
        done,
        total,
        wholeStep.apply(of, links == null ? untried(of) : links).stream()
            .filter(link -> senders.contains(link.device()))
            .toList(),
        onAir,
        next);
  }

  private static List<LinkStatus> untried(StepPart part) {
    return part.everyone().stream()
        .map(index ->
            new LinkStatus(
                part.step().name(),
                part.plan().senders().get(index),
                0,
                part.wanted(index),
                Map.of(),
                null,
                0,
                null))
        .toList();
  }
}
