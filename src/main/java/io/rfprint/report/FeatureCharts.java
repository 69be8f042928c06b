package io.rfprint.report;

import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Charts of the features themselves. */
final class FeatureCharts {
  private static final String AMPLITUDE = "amplitude (standard deviations)";
  private static final int MOST_DOTS = 600;

  private FeatureCharts() {}

  /** A line for each device while colours can tell them apart, and otherwise a row. */
  static Chart fingerprints(Study study, Method method, String condition, List<String> devices) {
    List<Study.Fingerprint> fingerprints = study.fingerprints(method.name(), condition);
    // Where a subcarrier has a second value, only the first is drawn.
    List<Integer> subcarriers = method.subcarriers().stream().distinct().toList();
    String label = method.normalised() ? AMPLITUDE : "amplitude (relative)";
    if (devices.size() > Palette.DEVICES.size()) {
      return new Grid(
          new Grid.Side("device", fingerprints.stream().map(Study.Fingerprint::device).toList()),
          new Grid.Side("subcarrier", subcarriers.stream().map(String::valueOf).toList()),
          method.normalised()
              ? new Grid.Scale(label, -3, 3, Grid.ABOVE_ZERO)
              : new Grid.Scale(label, 0.5, 1.5, Grid.ABOVE_ZERO),
          fingerprints.stream()
              .map(own -> Arrays.copyOf(own.mean(), subcarriers.size()))
              .toArray(double[][]::new));
    }
    List<Curves.Series> series = new ArrayList<>();
    for (Study.Fingerprint own : fingerprints) {
      List<Curves.Point> points =
          IntStream.range(0, subcarriers.size())
              .mapToObj(n -> new Curves.Point(subcarriers.get(n), own.mean()[n], null))
              .toList();
      series.add(
          new Curves.Series(
              own.device(),
              Palette.ofDevice(devices.indexOf(own.device())),
              Curves.Look.LINE,
              points));
    }
    return new Curves("subcarrier (312.5 kHz each)", label, series);
  }

  static Chart projection(Study study, Score score, List<String> devices) {
    List<Study.Cloud> clouds =
        study.projection(score, Math.min(80, Math.max(5, MOST_DOTS / devices.size())));
    boolean flat = clouds.get(0).centre().length == 1;
    List<Curves.Series> series = new ArrayList<>();
    List<Curves.Series> centres = new ArrayList<>();
    for (Study.Cloud cloud : clouds) {
      Palette.Style style = Palette.ofDevice(devices.indexOf(cloud.device()));
      List<double[]> test = cloud.test();
      series.add(
          new Curves.Series(
              cloud.device(),
              style,
              Curves.Look.DOTS,
              IntStream.range(0, test.size())
                  .mapToObj(
                      n ->
                          new Curves.Point(
                              test.get(n)[0],
                              flat ? 100.0 * n / test.size() : test.get(n)[1],
                              null))
                  .toList()));
      centres.add(
          new Curves.Series(
              cloud.device() + ", training mean",
              style,
              Curves.Look.LANDMARKS,
              List.of(new Curves.Point(cloud.centre()[0], flat ? -8 : cloud.centre()[1], null))));
    }
    series.addAll(centres);
    return new Curves(
        "LDA axis 1 (standard deviations)",
        flat ? "place in the test set (%)" : "LDA axis 2 (standard deviations)",
        series);
  }
}
