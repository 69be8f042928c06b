package io.rfprint.feature;

import io.rfprint.Progress;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.Sample;
import io.rfprint.feature.method.ConfiguredMethod;
import io.rfprint.feature.method.MethodCalls;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run of observations into one method's features. If the method averages, it gathers each
 * sender's frames until there are enough; frames of different files are never mixed.
 */
public final class Extractor {
  private record Sender(Path file, @Nullable String device, @Nullable String transmitter) {}

  private record Group(Observation first, Centroid.Sum samples, LongStream.Builder signatures) {}

  /**
   * Beyond so many, the sender that has been silent longest is forgotten. Phones change their
   * addresses.
   */
  private static final int MOST_SENDERS = 4096;

  private final Method method;
  private final Map<Sender, Group> waiting = new LinkedHashMap<>(16, 0.75f, true);
  private final int size;
  private final boolean normalised;
  private final boolean normalisesEach;
  private long forgotten;
  private long undefined;

  public Extractor(Method method) {
    this.method = MethodCalls.checked(method);
    size = MethodCalls.size(method);
    normalised = method.normalised();
    normalisesEach = normalised && ConfiguredMethod.of(method).normalisesEach();
  }

  /** Null while frames are lacking, or if the values are flat or not finite. */
  public @Nullable Feature add(Observation observation) {
    return add(observation, Signature.of(observation));
  }

  @Nullable Feature add(Observation observation, long signature) {
    Sample sample = MethodCalls.sample(method, size, observation);
    if (!finite(sample.values()) || (normalisesEach && !Normalisation.of(sample.values()))) {
      undefined++;
      return null;
    }
    if (method.frames() == 1) {
      return finish(observation, sample, new long[] {signature});
    }
    Sender sender = new Sender(observation.file(), observation.device(), observation.transmitter());
    Group group =
        waiting.computeIfAbsent(
            sender,
            added -> new Group(observation, new Centroid.Sum(sample), LongStream.builder()));
    group.samples.add(sample);
    group.signatures.add(signature);
    if (waiting.size() > MOST_SENDERS) {
      forgotten +=
          Objects.requireNonNull(waiting.remove(waiting.keySet().iterator().next()))
              .samples
              .count();
    }
    if (group.samples.count() < method.frames()) {
      return null;
    }
    waiting.remove(sender);
    return finish(group.first, group.samples.mean(), group.signatures.build().toArray());
  }

  /** Says what has been left out. */
  public void report(Progress progress) {
    if (undefined > 0) {
      progress.note(
          method.name()
              + ": "
              + undefined
              + " frames are left out, because their feature is flat or not finite.");
    }
    long left =
        forgotten + waiting.values().stream().mapToInt(group -> group.samples.count()).sum();
    if (left > 0) {
      progress.note(
          method.name()
              + ": "
              + left
              + " frames are left out, because they do not fill a group of "
              + method.frames()
              + ".");
    }
  }

  private static boolean finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Feature finish(Observation first, Sample sample, long[] signatures) {
    if (normalised && !normalisesEach && !Normalisation.of(sample.values())) {
      undefined += method.frames();
      return null;
    }
    return new Feature(method, first, sample, signatures);
  }
}
