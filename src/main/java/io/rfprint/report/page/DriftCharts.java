package io.rfprint.report.page;

import io.rfprint.evaluation.Drift;
import io.rfprint.evaluation.Interval;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.Palette;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each device's carrier offset and fingerprints against time and against temperature. */
final class DriftCharts {
  /** A sensor's readings wander by less than this at one temperature. */
  private static final double LEAST_SPAN_C = 0.5;

  private static final double NORMAL_95 = 1.96;

  /** A horizontal axis. {@code of} gives NaN for a stretch that has no place on it. */
  private record Axis(
      String name, String unit, double leastSpan, ToDoubleFunction<Drift.Stretch> of) {
    boolean spreads(List<Drift.Stretch> all) {
      DoubleSummaryStatistics range =
          all.stream().mapToDouble(of).filter(Double::isFinite).summaryStatistics();
      return range.getMax() - range.getMin() > leastSpan;
    }
  }

  private final ScoreCharts charts;
  private final Drift drift;
  private final List<String> devices;
  private final List<Axis> axes;

  DriftCharts(ScoreCharts charts, Drift drift, List<String> devices) {
    this.charts = charts;
    this.drift = drift;
    this.devices = devices;
    List<Drift.Stretch> all = drift.fingerprints().values().stream().flatMap(List::stream).toList();
    axes =
        Stream.of(
                time(all),
                new Axis(
                    "temperature",
                    drift.sensor() ? "°C, at the device's sensor" : "°C, of the room",
                    LEAST_SPAN_C,
                    Drift.Stretch::temperatureC))
            .filter(axis -> axis.spreads(all))
            .toList();
  }

  /** {@code methods} are in the order to show them in. */
  void addTo(Page page, List<String> methods, String mark) {
    List<String> drawn = methods.stream().filter(drift.fingerprints()::containsKey).toList();
    if (axes.isEmpty() || drawn.isEmpty()) {
      return;
    }
    page.heading("Drift")
        .text(
            "Each point is the mean over a stretch of one device's consecutive frames, compared"
                + " with that device's first stretch. A fingerprint's distance is a share of the"
                + " median distance between two devices: from about 50% it may be taken for"
                + " another's. Noise adds nothing on average to its square, but scatters it."
                + " Whatever else changed, such as the room or the receiver, moves these points"
                + " too, and the carrier offset includes the receiver's own clock."
                + (devices.size() > Palette.DEVICES.size()
                    ? " With this many devices the colours repeat; the CSV names each point."
                    : ""));
    page.figures(
        axes.stream()
            .filter(_ -> !drift.carrier().isEmpty())
            .map(axis ->
                charts.figure(
                    "drift-carrier-" + axis.name,
                    "Carrier offset against " + axis.name + ", with 95% intervals",
                    curves(axis, "change in carrier offset (Hz)", drift.carrier(), 1)))
            .toList());
    page.figures(fingerprints(drawn.get(0)));
    drawn.stream()
        .skip(1)
        .forEach(name -> page.folded(name, () -> page.figures(fingerprints(name))));
    page.data("drift", mark, table(drawn));
  }

  private List<Page.Figure> fingerprints(String method) {
    return axes.stream()
        .map(axis ->
            charts.figure(
                "drift-" + method + "-" + axis.name,
                method,
                "fingerprints against " + axis.name,
                curves(axis, "distance from the first stretch (%)", of(method), 100)))
        .toList();
  }

  private Curves curves(Axis axis, String label, List<Drift.Stretch> stretches, double scale) {
    Curves.Look look =
        devices.size() > Palette.DEVICES.size()
            ? Curves.Look.DOTS
            : axis.name.equals("time") ? Curves.Look.LINE_WITH_POINTS : Curves.Look.POINTS;
    List<Curves.Series> series = new ArrayList<>();
    for (String device : devices) {
      List<Drift.Stretch> own =
          stretches.stream().filter(one -> one.device().equals(device)).toList();
      List<Curves.Point> points = new ArrayList<>();
      for (int n = 0; n < own.size(); n++) {
        double x = axis.of.applyAsDouble(own.get(n));
        double y = scale * (own.get(n).value() - own.get(0).value());
        double half =
            scale * NORMAL_95 * Math.hypot(own.get(n).standardError(), own.get(0).standardError());
        if (Double.isFinite(x + y)) {
          points.add(
              new Curves.Point(x, y, n > 0 && half > 0 ? new Interval(y - half, y + half) : null));
        }
      }
      if (!points.isEmpty()) {
        series.add(
            new Curves.Series(device, Palette.ofDevice(devices.indexOf(device)), look, points));
      }
    }
    return new Curves(axis.name + " (" + axis.unit + ")", label, series);
  }

  private List<List<@Nullable Object>> table(List<String> methods) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(
        Chart.row(
            "measure",
            "method",
            "device",
            "condition",
            "frames",
            "seconds",
            drift.sensor() ? "sensor_c" : "room_c",
            "value"));
    drift.carrier().forEach(one -> rows.add(row("carrier_offset_hz", null, one)));
    methods.forEach(method -> of(method).forEach(one -> rows.add(row("distance", method, one))));
    return rows;
  }

  private List<Drift.Stretch> of(String method) {
    return drift.fingerprints().getOrDefault(method, List.of());
  }

  private static List<@Nullable Object> row(
      String measure, @Nullable String method, Drift.Stretch one) {
    return Chart.row(
        measure,
        method,
        one.device(),
        one.condition(),
        one.frames(),
        one.seconds(),
        one.temperatureC(),
        one.value());
  }

  /** In the largest unit of which the recordings span three. */
  private static Axis time(List<Drift.Stretch> all) {
    double span =
        all.stream().mapToDouble(Drift.Stretch::seconds).filter(Double::isFinite).max().orElse(0);
    ChronoUnit unit =
        Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES)
            .filter(each -> span >= 3 * each.getDuration().toSeconds())
            .findFirst()
            .orElse(ChronoUnit.SECONDS);
    return new Axis(
        "time",
        unit.toString().toLowerCase(Locale.ROOT) + " since the first frame",
        0,
        one -> one.seconds() / unit.getDuration().toSeconds());
  }
}
