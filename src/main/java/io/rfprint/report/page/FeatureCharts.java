package io.rfprint.report.page;

import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.ColourScale;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.HeatMap;
import io.rfprint.report.chart.Palette;
import io.rfprint.report.chart.Panels;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Charts of the features themselves. */
final class FeatureCharts {
  private static final List<String> MICRO_PARTS = List.of("amplitude error", "phase error");
  private static final int MOST_DOTS = 600;

  private FeatureCharts() {}

  /** A method with several values on a subcarrier gets a panel for each. */
  static Chart fingerprints(Study study, Method method, String condition, List<String> devices) {
    List<Study.Fingerprint> fingerprints = study.fingerprints(method.name(), condition);
    if (!method.valueNames().isEmpty() || method.subcarriers().size() == 1) {
      return byName(study, method, fingerprints);
    }
    List<Integer> subcarriers = method.subcarriers();
    // Each run of rising subcarriers is one part of the feature.
    int[] starts =
        IntStream.rangeClosed(0, subcarriers.size())
            .filter(n ->
                n == 0 || n == subcarriers.size() || subcarriers.get(n) <= subcarriers.get(n - 1))
            .toArray();
    int parts = starts.length - 1;
    String label =
        (parts == 1 ? "amplitude" : "value")
            + (method.normalised() ? " (standard deviations)" : " (relative)");
    ColourScale scale =
        method.normalised() ? ColourScale.around(label, 0, 2.5) : ColourScale.around(label, 1, 0.5);
    List<Chart> panels = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int from = starts[part];
      int to = starts[part + 1];
      panels.add(
          fingerprints(
              fingerprints.stream()
                  .map(own ->
                      new Study.Fingerprint(own.device(), Arrays.copyOfRange(own.mean(), from, to)))
                  .toList(),
              subcarriers.subList(from, to),
              Methods.tones(method),
              scale,
              devices));
      names.add(partName(method, part));
    }
    return parts == 1 ? panels.get(0) : new Panels(names, panels);
  }

  /**
   * Named values have units of their own, so each is shown against its mean and spread over all
   * devices and conditions. A colour then means the same in every condition's chart. A study does
   * not keep the values that are only listed.
   */
  private static Chart byName(Study study, Method method, List<Study.Fingerprint> fingerprints) {
    List<String> names =
        method.valueNames().isEmpty()
            ? List.of("subcarrier " + method.subcarriers().get(0))
            : method.valueNames();
    List<Study.Fingerprint> all =
        study.conditions().stream()
            .flatMap(condition -> study.fingerprints(method.name(), condition).stream())
            .toList();
    int[] scored =
        IntStream.range(0, names.size())
            .filter(n -> Double.isFinite(method.leastSpread(n)))
            .toArray();
    double[][] cells = new double[fingerprints.size()][scored.length];
    for (int column = 0; column < scored.length; column++) {
      int n = scored[column];
      SummaryStatistics spread = new SummaryStatistics();
      for (Study.Fingerprint own : all) {
        spread.addValue(own.mean()[n]);
      }
      double deviation = spread.getStandardDeviation();
      for (int row = 0; row < cells.length && deviation > 0; row++) {
        cells[row][column] = (fingerprints.get(row).mean()[n] - spread.getMean()) / deviation;
      }
    }
    return new HeatMap(
        new HeatMap.Side("device", fingerprints.stream().map(Study.Fingerprint::device).toList()),
        new HeatMap.Side("value", IntStream.of(scored).mapToObj(names::get).toList()),
        ColourScale.around("standard deviations from the mean of all devices", 0, 2.5),
        cells);
  }

  private static String partName(Method method, int part) {
    boolean micro = method.name().matches("micro(:.*)?");
    return (micro ? MICRO_PARTS.get(part) : "value " + (part + 1))
        + (method.normalised() ? " (s.d.)" : "");
  }

  /** A line for each device while colours can tell them apart, and otherwise a row. */
  private static Chart fingerprints(
      List<Study.Fingerprint> fingerprints,
      List<Integer> subcarriers,
      ToneSet tones,
      ColourScale scale,
      List<String> devices) {
    if (devices.size() > Palette.DEVICES.size()) {
      return new HeatMap(
          new HeatMap.Side("device", fingerprints.stream().map(Study.Fingerprint::device).toList()),
          new HeatMap.Side("subcarrier", subcarriers.stream().map(String::valueOf).toList()),
          scale,
          fingerprints.stream().map(Study.Fingerprint::mean).toArray(double[][]::new));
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
    return new Curves(
        "subcarrier ("
            + Quantity.NUMBER.format(Ofdm.SAMPLE_RATE / 1e3 / tones.perTwentyMegahertz())
            + " kHz each)",
        scale.title(),
        series);
  }

  static Chart projection(Study study, Score score, List<String> devices) {
    List<Study.Cloud> clouds =
        study.projection(score, Math.clamp(MOST_DOTS / devices.size(), 5, 80));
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
                  .mapToObj(n ->
                      new Curves.Point(
                          test.get(n)[0], flat ? 100.0 * n / test.size() : test.get(n)[1], null))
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
