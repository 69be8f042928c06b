package io.rfprint.view;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Scene;
import io.rfprint.campaign.Watcher;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.feature.Extractor;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Observations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/** Each device's mean feature in each step, by RAW and by one exchange method. */
final class Fingerprints {
  private static final int MOST_CURVES = 5;
  private static final int MOST_STEPS_KEPT = 500;

  /** Reading holds up the start, so only so many of the steps to come get an earlier partner. */
  private static final int MOST_PARTNERS_READ = 24;

  /**
   * @param curves with the current step's last
   * @param comparison null unless the current step and one to compare it with both have a curve
   */
  record Shown(String method, List<Curve> curves, @Nullable Comparison comparison) {}

  /** {@code r} is the correlation of the current step's curve with that of {@code condition}. */
  record Comparison(String condition, boolean samePlace, double r) {}

  record Curve(String condition, boolean current, long frames, double[] values) {}

  private record Key(String device, String method) {}

  private static final class Mean {
    private final double[] values;
    private long frames;

    Mean(int length) {
      values = new double[length];
    }

    void add(double[] feature) {
      frames++;
      for (int n = 0; n < values.length; n++) {
        values[n] += (feature[n] - values[n]) / frames;
      }
    }
  }

  private final Method raw = Methods.named("raw");

  /** The first that a campaign's replies serve is shown. */
  private final List<Method> exchanges =
      Stream.of("rc", "trc", "cr", "pc").map(Methods::named).toList();

  private final Map<Key, Map<String, Mean>> means = new HashMap<>();

  private final Map<String, Scene> scenes = new HashMap<>();

  void know(Scene scene) {
    scenes.put(scene.name(), scene);
  }

  /** Reads the last few steps, and those that the steps to come will be compared with. */
  void recall(List<Watcher.Part> parts) {
    List<Scene> begun = scenesWith(parts, link -> link.done() > 0);
    List<Scene> coming = scenesWith(parts, link -> link.done() < link.wanted());
    Set<Scene> wanted = new HashSet<>(last(MOST_CURVES, begun));
    for (Scene scene :
        coming.isEmpty() ? last(1, begun) : coming.stream().limit(MOST_PARTNERS_READ).toList()) {
      wanted.add(scene);
      wanted.addAll(last(1, partners(scene, begun)));
    }
    for (Watcher.Part part : parts) {
      Scene scene = part.standing().scene();
      if (wanted.contains(scene) && begun.contains(scene)) {
        know(scene);
        read(part.folder(), scene);
      }
    }
  }

  private void read(Path folder, Scene scene) {
    try {
      Observations.forEach(
          Dataset.open(List.of(folder), ReadOptions.DEFAULT, Progress.SILENT),
          frame -> add(String.valueOf(frame.device()), scene.name(), frame),
          Progress.SILENT);
    } catch (BadInputException nothingStored) {
      // A part that has no frame yet has no fingerprint either.
    }
  }

  void add(String device, String condition, Observation frame) {
    add(raw, device, condition, frame);
    exchanges.stream()
        .filter(method -> frame.parts().keySet().containsAll(method.needs()))
        .findFirst()
        .ifPresent(method -> add(method, device, condition, frame));
  }

  /** RAW's first. */
  List<Shown> shown(String device, Scene now) {
    List<Shown> shown = new ArrayList<>();
    for (Method method : Stream.concat(Stream.of(raw), exchanges.stream()).toList()) {
      Map<String, Mean> own = means.get(new Key(device, method.name()));
      if (own != null) {
        shown.add(shown(method, own, now));
      }
    }
    return shown;
  }

  private Shown shown(Method method, Map<String, Mean> own, Scene now) {
    List<Scene> earlier =
        last(
            MOST_CURVES - 1,
            partners(
                now, own.keySet().stream().map(scenes::get).filter(Objects::nonNull).toList()));
    List<Curve> curves = new ArrayList<>();
    for (Scene scene : Stream.concat(earlier.stream(), Stream.of(now)).toList()) {
      Mean mean = own.get(scene.name());
      if (mean != null) {
        curves.add(
            new Curve(
                scene.name(),
                scene.equals(now),
                mean.frames,
                Rounded.to(100, Arrays.stream(mean.values).boxed().toList(), value -> value)));
      }
    }
    if (earlier.isEmpty() || !own.containsKey(now.name())) {
      return new Shown(method.name(), curves, null);
    }
    Scene other = earlier.getLast();
    double r =
        new PearsonsCorrelation()
            .correlation(curves.get(earlier.size()).values, curves.get(earlier.size() - 1).values);
    return new Shown(
        method.name(), curves, new Comparison(other.name(), other.place().equals(now.place()), r));
  }

  /**
   * The steps worth comparing with, the best last. Another place comes before all else, since RAW
   * is steady wherever the channel is. Other points of a sweep in the same place are left out, and
   * so are those of other places if one has the same point.
   */
  private static List<Scene> partners(Scene now, List<Scene> others) {
    Predicate<Scene> elsewhere = other -> !other.place().equals(now.place());
    Predicate<Scene> samePoint = other -> other.swept().equals(now.swept());
    return others.stream()
        .filter(other -> !other.name().equals(now.name()))
        .filter(
            others.stream().anyMatch(elsewhere.and(samePoint))
                ? samePoint
                : samePoint.or(elsewhere))
        .sorted(
            Comparator.comparing(elsewhere::test)
                .thenComparing(other -> other.alice().equals(now.alice())))
        .toList();
  }

  private static List<Scene> scenesWith(List<Watcher.Part> parts, Predicate<LinkStatus> link) {
    return parts.stream()
        .map(Watcher.Part::standing)
        .filter(standing -> standing.links().stream().anyMatch(link))
        .map(Watcher.Standing::scene)
        .distinct()
        .toList();
  }

  private static List<Scene> last(int count, List<Scene> all) {
    return all.subList(Math.max(0, all.size() - count), all.size());
  }

  private void add(Method method, String device, String condition, Observation frame) {
    Feature feature = new Extractor(method).add(frame);
    if (feature == null) {
      return;
    }
    Map<String, Mean> own =
        means.computeIfAbsent(new Key(device, method.name()), _ -> new LinkedHashMap<>());
    own.computeIfAbsent(condition, _ -> new Mean(feature.values().length)).add(feature.values());
    if (own.size() > MOST_STEPS_KEPT) {
      own.remove(own.keySet().iterator().next());
    }
  }
}
