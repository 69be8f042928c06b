package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.RowLabels;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Where a recording's samples lie, under one reading of its bytes. */
@API(status = INTERNAL)
public interface SampleStore {
  /** In order. */
  List<Segment> segments();

  /** What one sample takes in the file. */
  int sampleBytes();

  SampleReader open();

  /** The first of two antennas whose samples are half the size, if its bytes can be read so. */
  default @Nullable SampleStore halved() {
    return null;
  }

  /** Whether {@code --format} can have its bytes read as another type. */
  default boolean obeysFormat() {
    return true;
  }

  /** Whether each segment is a row of a matrix, and so should hold a frame. */
  default boolean hasRows() {
    return false;
  }

  /** One for each segment; null if the file names no devices. */
  default @Nullable RowLabels labels() {
    return null;
  }

  /** Whether any part can be read, and read again. */
  default boolean seekable() {
    return true;
  }
}
