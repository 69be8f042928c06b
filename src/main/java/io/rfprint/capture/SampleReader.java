package io.rfprint.capture;

import io.rfprint.dsp.SampleStream;

/**
 * A recording's open samples, at its own rate. Several threads may each read a stream of their own.
 */
public interface SampleReader extends AutoCloseable {
  /** A segment's samples, from its sample {@code from} on. */
  SampleStream stream(Segment segment, long from);

  @Override
  void close();
}
