package io.rfprint.radio.usrp;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Finds a USRP's sensors among the names that it lists, which differ by model and version. */
@API(status = INTERNAL)
public final class Sensors {
  /** An E320 with older software has only the second, and only on its receiver. */
  private static final List<String> LOCKS = List.of("lo_locked", "lo_lock");

  /** A B2xx has the first, an N3xx the second, and an X3x0, E320 or X410 the third. */
  private static final List<Sensor> THERMOMETERS =
      List.of(
          new Sensor(Part.RECEIVER, "temp"),
          new Sensor(Part.MOTHERBOARD, "temp"),
          new Sensor(Part.MOTHERBOARD, "temp_fpga"));

  /** A failed read waits for a timeout, so a thermometer that keeps failing is left alone. */
  private static final int MOST_FAILURES_IN_A_ROW = 3;

  /** Where a sensor sits. */
  @API(status = INTERNAL)
  public enum Part {
    RECEIVER,
    TRANSMITTER,
    MOTHERBOARD
  }

  /** A library's calls. Each may throw a {@link FailureException}. */
  @API(status = INTERNAL)
  public interface Source {
    List<String> names(Part part);

    /** As UHD holds it: {@code true}, {@code false} or a number. */
    String value(Part part, String name);
  }

  private record Sensor(Part part, String name) {}

  private final Source source;
  private final Map<Part, List<String>> names = new EnumMap<>(Part.class);
  private int failuresInARow;

  public Sensors(Source source) {
    this.source = source;
  }

  /** An oscillator that has no sensor counts as locked. */
  public boolean locked(Usrp.Side side) {
    Part part = side == Usrp.Side.RX ? Part.RECEIVER : Part.TRANSMITTER;
    return first(LOCKS.stream().map(name -> new Sensor(part, name)).toList())
        .map(Boolean::parseBoolean)
        .orElse(true);
  }

  /** Null if there is no thermometer, or it gives no number. */
  public @Nullable Double temperatureC() {
    if (failuresInARow >= MOST_FAILURES_IN_A_ROW) {
      return null;
    }
    try {
      Optional<Double> celsius = first(THERMOMETERS).map(Double::valueOf);
      failuresInARow = 0;
      return celsius.filter(Double::isFinite).orElse(null);
    } catch (FailureException | NumberFormatException unreadable) {
      // If the radio itself is gone, its next exchange says so.
      failuresInARow++;
      return null;
    }
  }

  /** The value of the first of these that the device has. */
  private Optional<String> first(List<Sensor> sensors) {
    return sensors.stream()
        .filter(sensor -> names.computeIfAbsent(sensor.part, source::names).contains(sensor.name))
        .findFirst()
        .map(sensor -> source.value(sensor.part, sensor.name));
  }
}
