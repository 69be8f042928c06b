package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The device that a file names for each of its rows, which are clips or frames of tones.
 *
 * @param name that of the array or column that holds them
 * @param devices null for a row without one
 */
@API(status = INTERNAL)
public record RowLabels(String name, List<@Nullable String> devices) {
  private static final int MOST_LISTED = 4;

  /** Null if it has none. */
  public static @Nullable RowLabels of(Recording recording) {
    return recording instanceof IqRecording iq
        ? iq.labels()
        : recording instanceof CsiReportFile csi ? csi.labels() : null;
  }

  /** That of a frame of tones, by its number; null if it has none. */
  public static @Nullable String at(CsiRecording recording, long row) {
    RowLabels labels = of(recording);
    return labels == null ? null : labels.devices.get((int) row);
  }

  public List<String> distinct() {
    return devices.stream().filter(Objects::nonNull).distinct().toList();
  }

  /** As in: "label" names 2 devices (21, 47). */
  @Override
  public String toString() {
    List<String> all = distinct();
    return "\"%s\" names %d device%s (%s%s)"
        .formatted(
            name,
            all.size(),
            all.size() == 1 ? "" : "s",
            String.join(", ", all.subList(0, Math.min(MOST_LISTED, all.size()))),
            all.size() > MOST_LISTED ? " and more" : "");
  }
}
