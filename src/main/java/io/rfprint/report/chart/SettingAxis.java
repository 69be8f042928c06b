package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Numbers;
import io.rfprint.storage.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A swept setting's values, such as {@code 60dB}, as numbers in one unit.
 *
 * @param scale from the quantity's base unit to the one in {@code label}
 */
@API(status = INTERNAL)
public record SettingAxis(String label, Quantity quantity, double scale) {
  /** Empty unless all the values are one kind of quantity. */
  public static Optional<SettingAxis> of(String setting, List<String> values) {
    return Stream.of(
            new SettingAxis(setting, Quantity.NUMBER, 1),
            new SettingAxis(setting + " (dB)", Quantity.DECIBELS, 1),
            new SettingAxis(setting + " (ms)", Quantity.SECONDS, 1e3),
            new SettingAxis(setting + " (MHz)", Quantity.HERTZ, 1e-6))
        .filter(axis -> values.stream().allMatch(value -> axis.quantity.parse(value).isPresent()))
        .findFirst();
  }

  public double at(String value) {
    // Rounded, so that the table has 2412 where the product would give 2411.9999999999995.
    return Double.parseDouble(Numbers.plain(scale * quantity.parse(value).orElseThrow()));
  }
}
