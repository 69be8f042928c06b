package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.MappingIterator;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.storage.Json;
import io.rfprint.storage.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** When each frame of a campaign came and how warm it was, from its step's log of attempts. */
@API(status = INTERNAL)
public final class FrameTimes {
  private static final String LOG = "exchanges.jsonl";
  private static final String TEMPERATURE = "temperature";

  /**
   * Each is NaN if it is not known.
   *
   * @param seconds since 1970, or in the emulated lab since the campaign began
   * @param sensorC at the sender's own sensor
   * @param roomC the factor {@code temperature}
   */
  public record Moment(double seconds, double sensorC, double roomC) {}

  private record Line(
      @Nullable String device,
      boolean calibration,
      @Nullable String failure,
      @Nullable String time,
      @Nullable Double labSeconds,
      @Nullable Double temperatureC) {
    double seconds() {
      return time != null
          ? Instant.parse(time).toEpochMilli() / 1e3
          : Objects.requireNonNullElse(labSeconds, Double.NaN);
    }
  }

  private final Map<String, Map<Long, Moment>> logged = new HashMap<>();
  private final Map<String, Moment> stated = new HashMap<>();

  /** Each emulated campaign's folder, and the empty name for the computer's clock. */
  private final Set<String> clocks = new HashSet<>();

  private double earliestSeconds = Double.POSITIVE_INFINITY;

  public FrameTimes(Dataset dataset, Progress progress) {
    Map<Path, List<Dataset.Entry>> byLog = new LinkedHashMap<>();
    for (Dataset.Entry entry : dataset.entries()) {
      Path file = entry.recording().path();
      stated.put(file.toString(), new Moment(Double.NaN, Double.NaN, roomC(entry.factors())));
      byLog.computeIfAbsent(file.resolveSibling(LOG), _ -> new ArrayList<>()).add(entry);
    }
    byLog.forEach((log, entries) -> {
      List<Line> lines = Files.isRegularFile(log) ? stored(log, progress) : List.of();
      entries.forEach(entry -> add(entry, lines));
    });
  }

  /** Of the frame that starts there. */
  public Moment at(String file, long start) {
    return logged
        .getOrDefault(file, Map.of())
        .getOrDefault(start, Objects.requireNonNull(stated.get(file)));
  }

  public double earliestSeconds() {
    return earliestSeconds;
  }

  /** Whether all times are by one clock. Each emulated campaign has its own. */
  public boolean shareAClock() {
    return clocks.size() == 1;
  }

  /** Whether that part of a moment has two values. */
  public boolean varies(ToDoubleFunction<Moment> part) {
    return Stream.concat(
                stated.values().stream(),
                logged.values().stream().flatMap(own -> own.values().stream()))
            .mapToDouble(part)
            .filter(Double::isFinite)
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** A device's last stored attempts are its recording's frames. Earlier ones were set aside. */
  private void add(Dataset.Entry entry, List<Line> lines) {
    SigmfMeta meta = entry.recording() instanceof IqRecording iq ? iq.meta() : null;
    if (meta == null) {
      return;
    }
    List<Line> own =
        lines.stream().filter(line -> Objects.equals(line.device, meta.global().device())).toList();
    int first = own.size() - meta.annotations().size();
    Map<Long, Moment> moments = new HashMap<>();
    double roomC = roomC(entry.factors());
    for (int n = 0; first >= 0 && n < meta.annotations().size(); n++) {
      Line line = own.get(first + n);
      moments.put(
          meta.annotations().get(n).start(),
          new Moment(
              line.seconds(), Objects.requireNonNullElse(line.temperatureC, Double.NaN), roomC));
      if (line.time != null || line.labSeconds != null) {
        earliestSeconds = Math.min(earliestSeconds, line.seconds());
        clocks.add(line.time != null ? "" : "lab " + entry.factors().folder());
      }
    }
    logged.put(entry.recording().path().toString(), moments);
  }

  private static List<Line> stored(Path log, Progress progress) {
    try (MappingIterator<Line> lines = Json.MAPPER.readerFor(Line.class).readValues(log.toFile())) {
      List<Line> stored =
          lines.readAll().stream()
              .filter(line -> line != null && line.failure == null && !line.calibration)
              .toList();
      stored.forEach(Line::seconds);
      return stored;
    } catch (IOException | DateTimeParseException _) {
      progress.note(log + " cannot be read, so its frames have no times or temperatures.");
      return List.of();
    }
  }

  private static double roomC(Factors factors) {
    String value = factors.naming(List.of(TEMPERATURE)).values().getOrDefault(TEMPERATURE, "");
    return Quantity.NUMBER.parse(value.replaceAll("\\s*°?C$", "")).orElse(Double.NaN);
  }
}
