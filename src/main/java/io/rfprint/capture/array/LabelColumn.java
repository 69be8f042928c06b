package io.rfprint.capture.array;

import io.rfprint.Progress;
import io.rfprint.capture.RowLabels;
import io.rfprint.wifi.MacFrame;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An array whose name says that it holds each row's device. It is read apart from the samples,
 * since it may be text, or numbers that a float would round.
 *
 * @param values numbers or texts; null if they are of a type that is not read
 */
record LabelColumn(String name, long count, Supplier<@Nullable List<?>> values) {
  /** The likeliest first, in lower case and without anything between the words. */
  private static final List<String> NAMES =
      List.of(
          "label",
          "labels",
          "device",
          "devices",
          "deviceid",
          "devicenumber",
          "devid",
          "txid",
          "mac",
          "macs",
          "macaddress",
          "address",
          "transmitter",
          "y");

  static boolean isNamed(String name) {
    return rank(name) >= 0;
  }

  private static int rank(String name) {
    return NAMES.indexOf(NumericArray.word(name));
  }

  /** Those beside {@code samples}, if one has a value for each of its rows. A note says which. */
  static @Nullable RowLabels choose(
      Path file, List<LabelColumn> columns, NumericArray samples, long rows, Progress progress) {
    List<LabelColumn> near =
        columns.stream()
            .filter(column ->
                samples.isWithin(column.name)
                    && !List.of(samples.name().split(",", -1)).contains(column.name))
            .sorted(Comparator.comparingInt(column -> rank(column.name)))
            .toList();
    // Rows that span several axes have no one order: NumPy and MATLAB count them differently.
    boolean ordered = rows == 1 || samples.shape().contains(rows);
    for (LabelColumn column : near) {
      List<?> values = ordered && column.count == rows ? column.values.get() : null;
      if (values != null && values.size() == rows) {
        RowLabels labels =
            new RowLabels(
                column.name, values.stream().<@Nullable String>map(LabelColumn::text).toList());
        // A file of one sender's frames needs no remark.
        if (labels.distinct().size() != 1 || MacFrame.address(labels.distinct().get(0)) == null) {
          progress.note(file + ": its " + labels + ", and so gives each row's device.");
        }
        return labels;
      }
    }
    // A plain y is as often something else.
    near.stream()
        .filter(column -> !NumericArray.word(column.name).equals("y"))
        .limit(1)
        .forEach(column ->
            progress.note(
                "warning: %s: its \"%s\" is not used, since it is not one plain number or text for each of the %d rows that are read%s."
                    .formatted(file, column.name, rows, ordered ? "" : ", along one axis")));
    return null;
  }

  private static @Nullable String text(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue())
          ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
          : null;
    }
    String text = Objects.toString(value, "").replace("\0", "").strip();
    return text.isEmpty() ? null : text;
  }
}
