package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.Recording;
import io.rfprint.classify.Sample;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.storage.Spelling;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What has been heard of some methods' references, in each condition. For scores, each mean is that
 * of the whole condition, from a first reading of the dataset. For decisions it is a running mean
 * of the frames among which the reference is heard.
 */
@API(status = INTERNAL)
public final class References {
  /** The frames of the reference that a running mean remembers. */
  private static final int MEMORY = 200;

  /** After so many frames of other senders, a reference has not been heard lately. */
  private static final int LONG_SILENCE = 1000;

  /** A condition. {@code folder} is empty if the session is stated. */
  private record Where(@Nullable String condition, Map<String, String> factors, String folder) {
    @Override
    public String toString() {
      return (condition == null ? "the input" : "\"" + condition + "\"")
          + factors.entrySet().stream()
              .filter(one -> !String.valueOf(condition).contains(one.getValue()))
              .map(one -> " " + one.getKey() + "=" + one.getValue())
              .collect(Collectors.joining())
          + (condition == null || folder.isEmpty() ? "" : " of " + folder);
    }
  }

  /** One method's reference in one condition. */
  private static final class Heard {
    final ReferenceMean whole;
    final ReferenceMean running;
    final Set<Path> files = new HashSet<>();
    long silence;
    long undecided;

    Heard(Method method) {
      whole = new ReferenceMean(method, Integer.MAX_VALUE);
      running = new ReferenceMean(method, MEMORY);
    }
  }

  private final List<String> across;
  private final boolean deciding;
  private final Set<Reference> aliases;
  private final Map<String, Map<Where, Heard>> heard = new LinkedHashMap<>();
  private final Set<String> files = new HashSet<>();
  private final Set<String> own = new TreeSet<>();
  private final Set<String> foreign = new HashSet<>();
  private boolean readAhead;

  private References(List<String> across, boolean deciding, Set<Reference> aliases) {
    this.across = across;
    this.deciding = deciding;
    this.aliases = aliases;
  }

  /** For scores. {@code across} are further columns that count as factors. */
  public static References inEachCondition(List<String> across) {
    return new References(across, false, Set.of());
  }

  /** For decisions. {@code aliases} are other labels and addresses of the reference. */
  public static References running(List<String> aliases) {
    return new References(
        List.of(), true, aliases.stream().map(Reference::new).collect(Collectors.toSet()));
  }

  /** The MAC addresses under which a reference's frames came, and no other device's. */
  public List<String> addresses() {
    return own.stream().filter(address -> !foreign.contains(address)).toList();
  }

  /** Whether a reference was heard in that recording. */
  public boolean heardIn(Path file) {
    return files.contains(file.toString());
  }

  /** Reads the dataset once for the means, if any method has a reference. */
  void read(Dataset dataset, List<Method> all, @Nullable AddedNoise noise, Progress progress) {
    List<Method> methods = all.stream().filter(method -> Reference.of(method) != null).toList();
    if (methods.isEmpty() || !canReadAhead(dataset)) {
      return;
    }
    Set<String> labels = new TreeSet<>();
    Set<Where> needed = new LinkedHashSet<>();
    Observations.forEach(
        dataset,
        methods.stream().flatMap(method -> method.inputs().stream()).collect(Collectors.toSet()),
        noise,
        frame -> {
          if (frame.device() != null) {
            labels.add(frame.device());
            needed.add(where(frame));
          }
          methods.forEach(method -> learn(method, frame));
        },
        withoutNotes(progress));
    readAhead = true;
    if (!deciding) {
      for (Reference reference : Reference.among(methods)) {
        requireOne(reference, labels);
        progress.note(
            reference
                + " is the reference: features are relative to its mean in the same condition, and"
                + " it is left out itself.");
      }
      methods.forEach(method -> needed.forEach(where -> requireHeard(method, where)));
    }
    heard.values().stream()
        .flatMap(each -> each.values().stream())
        .filter(one -> one.whole.frames() >= ReferenceMean.FEWEST_FRAMES)
        .forEach(one -> one.whole.requireDivisor());
  }

  /** Null for the reference's own frames, and while it has not been heard enough. */
  @Nullable Sample relative(Method method, Observation frame, Sample sample, Progress progress) {
    Reference reference = Reference.of(method);
    if (reference == null) {
      return sample;
    }
    Where where = where(frame);
    Heard one = heard(method, where);
    if (sentBy(reference, frame)) {
      if (deciding) {
        follow(one, sample, reference, progress);
      }
      return null;
    }
    // A recording that lacks the reference does not say when its frames came among the reference's.
    boolean beside = deciding && (!readAhead || one.files.contains(frame.file()));
    ReferenceMean mean =
        beside && one.running.frames() >= ReferenceMean.FEWEST_FRAMES ? one.running : one.whole;
    if (mean.frames() < ReferenceMean.FEWEST_FRAMES) {
      if (one.undecided++ == 0) {
        progress.note(
            "the reference %s has not been heard in %s%s. Frames are left out until %d of its own have come."
                .formatted(
                    reference,
                    where,
                    one.running.frames() + one.whole.frames() > 0 ? " often enough" : "",
                    ReferenceMean.FEWEST_FRAMES));
      }
      return null;
    }
    if (beside && ++one.silence == LONG_SILENCE) {
      progress.note(
          "warning: the reference %s has not been heard during the last %d frames in %s, so its mean may be out of date."
              .formatted(reference, LONG_SILENCE, where));
    }
    return mean.relative(sample);
  }

  /** Says how many frames gave no feature for want of the reference. */
  void report(Method method, Progress progress) {
    heard
        .getOrDefault(method.name(), Map.of())
        .forEach((where, one) -> {
          if (one.undecided > 0) {
            progress.note(
                "warning: %d frames in %s are left out, because the reference %s had not been heard there."
                    .formatted(one.undecided, where, Reference.of(method)));
          }
        });
  }

  private static void follow(Heard one, Sample sample, Reference reference, Progress progress) {
    one.running.add(sample);
    if (one.running.frames() == ReferenceMean.FEWEST_FRAMES) {
      one.running.requireDivisor();
    }
    if (one.silence >= LONG_SILENCE) {
      progress.note("the reference " + reference + " is heard again.");
    }
    one.silence = 0;
  }

  private boolean canReadAhead(Dataset dataset) {
    boolean pipe =
        dataset.entries().stream().anyMatch(entry -> Recording.isPipe(entry.recording().path()));
    if (!deciding && (pipe || dataset.options().shard().partial())) {
      throw new BadInputException(
          "a reference's mean is that of its whole condition, which is read twice, so it cannot be"
              + " taken from a pipe or with --shard. Use files, and divide them with --where.");
    }
    return !pipe;
  }

  private void learn(Method method, Observation frame) {
    boolean sent = sentBy(Objects.requireNonNull(Reference.of(method)), frame);
    if (frame.transmitter() != null && frame.device() != null && frame.factors().victim() == null) {
      (sent ? own : foreign).add(frame.transmitter());
    }
    if (sent) {
      files.add(frame.file().toString());
      Sample sample = MethodCalls.sample(method, MethodCalls.size(method), frame);
      if (Extractor.finite(sample.values())) {
        Heard one = heard(method, where(frame));
        one.whole.add(sample);
        one.files.add(frame.file());
      }
    }
  }

  /** A label decides; only a frame without one is known by its address. A forger never counts. */
  private boolean sentBy(Reference reference, Observation frame) {
    String sender = frame.device() != null || !deciding ? frame.device() : frame.transmitter();
    return frame.factors().victim() == null
        && (reference.is(sender) || aliases.stream().anyMatch(alias -> alias.is(sender)));
  }

  private static void requireOne(Reference reference, Set<String> labels) {
    List<String> matching = labels.stream().filter(reference::is).toList();
    if (matching.size() > 1) {
      throw new BadInputException(
          "the reference "
              + reference
              + " could be any of "
              + String.join(", ", matching)
              + ". Rename one.");
    }
    if (matching.isEmpty()) {
      throw new BadInputException(
          "the data has no device "
              + reference
              + " to be the reference, or --where, --exclude or --mac leaves it out. "
              + (labels.isEmpty()
                  ? "No frame has a label."
                  : Spelling.suggest(reference.name(), labels)));
    }
    if (labels.size() == 1) {
      throw new BadInputException("the data has no device but the reference " + reference + ".");
    }
  }

  private void requireHeard(Method method, Where where) {
    long frames = heard(method, where).whole.frames();
    if (frames < ReferenceMean.FEWEST_FRAMES) {
      throw new BadInputException(
          "the reference %s %s %s, and %s needs %d of its frames in every condition. Choose another, or leave that condition out with --exclude."
              .formatted(
                  Reference.of(method),
                  frames == 0 ? "is missing from" : "has only " + frames + " usable frames in",
                  where,
                  method.name(),
                  ReferenceMean.FEWEST_FRAMES));
    }
  }

  private Heard heard(Method method, Where where) {
    return heard
        .computeIfAbsent(method.name(), _ -> new LinkedHashMap<>())
        .computeIfAbsent(where, _ -> new Heard(method));
  }

  private Where where(Observation frame) {
    Map<String, String> factors = new LinkedHashMap<>(frame.factors().naming(across).values());
    factors.remove(Factors.IMITATES);
    boolean anywhere = factors.containsKey(Factors.SESSION);
    return new Where(frame.condition(), factors, anywhere ? "" : frame.factors().folder());
  }

  /** The second reading gives the notes. */
  private static Progress withoutNotes(Progress progress) {
    return new Progress() {
      @Override
      public void begin(String task, long total) {
        progress.begin("Reading the reference", total);
      }

      @Override
      public void advance(long steps) {
        progress.advance(steps);
      }

      @Override
      public void end() {
        progress.end();
      }
    };
  }
}
