package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.Sample;
import io.rfprint.feature.method.ConfiguredMethod;
import io.rfprint.feature.method.Fusion;
import io.rfprint.feature.method.MethodCalls;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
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
  private final References references;
  private final Map<Sender, Group> waiting = new LinkedHashMap<>(16, 0.75f, true);
  private final int size;
  private final List<Fusion.Slice> normalised;
  private final boolean decodes;
  private final boolean normalisesEach;
  private long forgotten;
  private long undefined;
  private long withoutSignal;
  private long withoutPayload;

  /** If the method has a reference device, it keeps a running mean of that. */
  public Extractor(Method method) {
    this(method, References.running(List.of()));
  }

  @API(status = INTERNAL)
  public Extractor(Method method, References references) {
    this.references = references;
    this.method = MethodCalls.checked(method);
    size = MethodCalls.size(method);
    normalised =
        Fusion.slices(method).stream().filter(slice -> slice.method().normalised()).toList();
    decodes = method.inputs().contains(Method.Input.SYMBOLS);
    normalisesEach = ConfiguredMethod.of(method).normalisesEach();
  }

  /** Null while frames are lacking, for a reference's, or if the values are flat or not finite. */
  public @Nullable Feature add(Observation observation) {
    return add(observation, Progress.SILENT);
  }

  /** The same, with a note when the reference has not been heard. */
  @API(status = INTERNAL)
  public @Nullable Feature add(Observation observation, Progress progress) {
    return add(observation, Signature.of(observation), progress);
  }

  @Nullable Feature add(Observation observation, long signature, Progress progress) {
    Sample sample = MethodCalls.sample(method, size, observation);
    int symbols = decodes ? observation.symbols().size() : -1;
    if (symbols == 0 && !finite(sample.values())) {
      withoutSignal++;
      return null;
    }
    withoutPayload += symbols == 1 ? 1 : 0;
    if (finite(sample.values())) {
      sample = references.relative(method, observation, sample, progress);
      if (sample == null) {
        return null;
      }
    }
    if (!finite(sample.values()) || (normalisesEach && !normalise(sample.values()))) {
      undefined++;
      return null;
    }
    Sample like = sample;
    if (method.frames() == 1) {
      return finish(observation, sample, new long[] {signature});
    }
    Sender sender = new Sender(observation.file(), observation.device(), observation.transmitter());
    Group group =
        waiting.computeIfAbsent(
            sender, _ -> new Group(observation, new Centroid.Sum(like), LongStream.builder()));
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
    references.report(method, progress);
    if (withoutSignal > 0) {
      progress.note(
          "%s: %d frames are left out, because their SIGNAL is damaged or their clip ends before it."
              .formatted(method.name(), withoutSignal));
    }
    if (withoutPayload > 0) {
      progress.note(
          "%s: %d frames are measured on their preamble and SIGNAL alone, which is far noisier, because their checksum fails or their clip ends before it. A passive campaign keeps payloads with whole_frames: true."
              .formatted(method.name(), withoutPayload));
    }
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

  /** Each part of a fusion by itself. */
  private boolean normalise(double[] values) {
    for (Fusion.Slice slice : normalised) {
      double[] own = Arrays.copyOfRange(values, slice.from(), slice.to());
      if (!Normalisation.of(own)) {
        return false;
      }
      System.arraycopy(own, 0, values, slice.from(), own.length);
    }
    return true;
  }

  static boolean finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Feature finish(Observation first, Sample sample, long[] signatures) {
    if (!normalisesEach && !normalise(sample.values())) {
      undefined += method.frames();
      return null;
    }
    return new Feature(method, first, sample, signatures);
  }
}
