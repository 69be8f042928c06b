package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.wifi.MeasuredTones;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a tool reported of one frame, on one receive antenna and one spatial stream.
 *
 * @param number the place of its packet, record or row in the file, from 0
 * @param transmitter the sender's MAC address; null if the file does not say
 * @param antenna or core, by the tool's own number from 0
 * @param stream from 0
 * @param channel the frame's primary WiFi channel, by number; null if the file does not say
 * @param tones without those that the tool does not measure
 */
public record CsiReport(
    long number,
    @Nullable String transmitter,
    int antenna,
    int stream,
    @Nullable Integer channel,
    MeasuredTones tones) {
  /** A file's reports, which can be gone through any number of times. */
  @API(status = INTERNAL)
  @FunctionalInterface
  public interface Source {
    /** In the file's order, advancing {@code progress} by the bytes read. */
    void forEach(Consumer<CsiReport> visitor, Progress progress);

    /** By the reports' numbers; null if the file names no devices. */
    default @Nullable RowLabels labels() {
      return null;
    }
  }
}
