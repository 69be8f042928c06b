package io.rfprint.view;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/** Each device's mean feature in its latest conditions, by RAW and by one exchange method. */
final class Fingerprints {
  private static final int MOST_CONDITIONS = 5;

  /**
   * @param curves oldest first
   * @param correlation of the current condition's curve with the one before, if both are there
   */
  record Shown(String method, List<Curve> curves, @Nullable Double correlation) {}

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

  /** Reads the last few of a campaign's step folders. */
  void recall(List<Path> folders) {
    for (Path folder :
        folders.subList(Math.max(0, folders.size() - MOST_CONDITIONS), folders.size())) {
      try {
        Observations.forEach(
            Dataset.open(List.of(folder), ReadOptions.DEFAULT, Progress.SILENT),
            frame -> add(String.valueOf(frame.device()), String.valueOf(frame.condition()), frame),
            Progress.SILENT);
      } catch (BadInputException nothingStored) {
        // A step that has no frame yet has no fingerprint either.
      }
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
  List<Shown> shown(String device, String condition) {
    List<Shown> shown = new ArrayList<>();
    for (Method method : Stream.concat(Stream.of(raw), exchanges.stream()).toList()) {
      List<Curve> curves = new ArrayList<>();
      means
          .getOrDefault(new Key(device, method.name()), Map.of())
          .forEach(
              (name, mean) ->
                  curves.add(
                      new Curve(
                          name,
                          name.equals(condition),
                          mean.frames,
                          Rounded.to(
                              100,
                              IntStream.range(0, mean.values.length).boxed().toList(),
                              n -> mean.values[n]))));
      int last = curves.size() - 1;
      if (last >= 0) {
        shown.add(
            new Shown(
                method.name(),
                curves,
                last > 0 && curves.get(last).current
                    ? (Double)
                        new PearsonsCorrelation()
                            .correlation(curves.get(last).values, curves.get(last - 1).values)
                    : null));
      }
    }
    return shown;
  }

  private void add(Method method, String device, String condition, Observation frame) {
    Feature feature = new Extractor(method).add(frame);
    if (feature == null) {
      return;
    }
    // In the order of use, so that a condition which is taken up again becomes the latest.
    Map<String, Mean> own =
        means.computeIfAbsent(
            new Key(device, method.name()), added -> new LinkedHashMap<>(MOST_CONDITIONS, 1, true));
    own.computeIfAbsent(condition, added -> new Mean(feature.values().length))
        .add(feature.values());
    if (own.size() > MOST_CONDITIONS) {
      own.remove(own.keySet().iterator().next());
    }
  }
}
