package io.rfprint.feature;

import io.rfprint.Progress;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run of observations into one method's features. If the method averages, it gathers each
 * sender's frames until there are enough; frames of different files are never mixed.
 */
public final class Extractor {
  private record Sender(Path file, @Nullable String device, @Nullable String transmitter) {}

  private record Group(Observation first, List<Sample> samples, LongStream.Builder signatures) {}

  private final Method method;
  private final Map<Sender, Group> waiting = new HashMap<>();
  private long undefined;

  public Extractor(Method method) {
    this.method = method;
  }

  /** Null while frames are lacking, or if the values are flat or not finite. */
  public @Nullable Feature add(Observation observation) {
    return add(observation, Signature.of(observation));
  }

  @Nullable Feature add(Observation observation, long signature) {
    Sample sample = method.sample(observation);
    if (sample.values().length != method.subcarriers().size()) {
      throw new IllegalStateException(
          "the method "
              + method.name()
              + " gave "
              + sample.values().length
              + " values for "
              + method.subcarriers().size()
              + " subcarriers");
    }
    if (!finite(sample.values())) {
      undefined++;
      return null;
    }
    if (method.frames() == 1) {
      return finish(observation, sample, new long[] {signature});
    }
    Sender sender = new Sender(observation.file(), observation.device(), observation.transmitter());
    Group group =
        waiting.computeIfAbsent(
            sender, added -> new Group(observation, new ArrayList<>(), LongStream.builder()));
    group.samples.add(sample);
    group.signatures.add(signature);
    if (group.samples.size() < method.frames()) {
      return null;
    }
    waiting.remove(sender);
    return finish(
        group.first, Centroid.weighted(group.samples), group.signatures.build().toArray());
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
    int left = waiting.values().stream().mapToInt(group -> group.samples.size()).sum();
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
    if (method.normalised() && !Normalisation.of(sample.values())) {
      undefined += method.frames();
      return null;
    }
    return new Feature(method, first, sample, signatures);
  }
}
