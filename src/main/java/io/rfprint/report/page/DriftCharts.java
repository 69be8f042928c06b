package io.rfprint.report.page;

import io.rfprint.evaluation.Drift;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.Palette;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each device's carrier offset and fingerprints against time and against temperature. */
final class DriftCharts {
  /** A horizontal axis. {@code of} gives NaN for a stretch that has no place on it. */
  private record Axis(String name, String unit, ToDoubleFunction<Drift.Stretch> of) {}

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
                    Drift.Stretch::temperatureC))
            .filter(
                axis ->
                    all.stream().mapToDouble(axis.of).filter(Double::isFinite).distinct().count()
                        > 1)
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
            "Each point is the mean over a stretch of one device's consecutive frames, compared with"
                + " that device's first stretch. A fingerprint's distance is a share of the median"
                + " distance between two devices: from about 50% it may be taken for another's."
                + " Noise alone keeps it above 0. Whatever else changed, such as the room or the"
                + " receiver, moves these points too, and the carrier offset includes the"
                + " receiver's own clock."
                + (devices.size() > Palette.DEVICES.size()
                    ? " With this many devices the colours repeat; the CSV names each point."
                    : ""));
    page.figures(
        axes.stream()
            .filter(axis -> !drift.carrier().isEmpty())
            .map(
                axis ->
                    charts.figure(
                        "drift-carrier-" + axis.name,
                        "Carrier offset against " + axis.name,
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
        .map(
            axis ->
                charts.figure(
                    "drift-" + method + "-" + axis.name,
                    method,
                    "fingerprints against " + axis.name,
                    curves(axis, "distance from the first stretch (%)", of(method), 100)))
        .toList();
  }

  /** A device's first stretch is 0 by definition, and would make mere noise look like a jump. */
  private Curves curves(Axis axis, String label, List<Drift.Stretch> stretches, double scale) {
    List<Curves.Series> series = new ArrayList<>();
    for (String device : devices) {
      List<Drift.Stretch> own =
          stretches.stream().filter(one -> one.device().equals(device)).toList();
      List<Curves.Point> points =
          own.stream()
              .skip(1)
              .map(
                  one ->
                      new Curves.Point(
                          axis.of.applyAsDouble(one),
                          scale * (one.value() - own.get(0).value()),
                          null))
              .filter(point -> Double.isFinite(point.x() + point.y()))
              .toList();
      if (!points.isEmpty()) {
        series.add(
            new Curves.Series(
                device, Palette.ofDevice(devices.indexOf(device)), Curves.Look.DOTS, points));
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
        one -> one.seconds() / unit.getDuration().toSeconds());
  }
}
