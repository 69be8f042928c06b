package io.rfprint.capture.iq;

import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import java.util.List;

/** Where a recording's samples lie, under one reading of its bytes. */
public interface SampleStore {
  /** In order. */
  List<Segment> segments();

  /** What one sample takes in the file. */
  int sampleBytes();

  SampleReader open();

  /** Whether any part can be read, and read again. */
  default boolean seekable() {
    return true;
  }
}
