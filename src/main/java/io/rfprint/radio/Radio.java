package io.rfprint.radio;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Samples;
import org.apiguardian.api.API;

/**
 * A half-duplex transceiver on one antenna. Times are sample counts at 20 MS/s on the radio's own
 * clock, which no other radio shares. Samples have a full scale of 1.
 *
 * <p>A {@link RadioFault} spoils one operation and leaves the radio usable. A {@link
 * io.rfprint.FailureException} means that it is gone. One thread uses a radio at a time.
 */
public interface Radio extends AutoCloseable {
  /** The rms amplitude at which ordinary frames are sent: 15 dB below full scale. */
  double FRAME_AMPLITUDE = 0.18;

  /** The settings as the radio reports them, which may differ from those asked for. */
  RadioSettings settings();

  /** Changes frequency and gains, while it is not listening. Name and model must stay the same. */
  void tune(RadioSetup setup);

  /** Asked between exchanges, or by the thread that listens, between two of its reads. */
  @API(status = INTERNAL)
  default Health health() {
    return Health.UNKNOWN;
  }

  long now();

  /** Queues a burst whose first sample leaves at {@code time}. The caller may then reuse it. */
  void transmit(long time, Samples burst);

  /** Waits until the burst queued last has left, and throws if it was late or damaged. */
  void awaitSent();

  /** Fills {@code window} with the samples from {@code time} on, waiting until they have come. */
  void receive(long time, Samples window);

  /** Starts receiving without end. Until that is closed, {@link #receive} may not be called. */
  Listening listen();

  /** The radio whose stream this one resamples, with its samples and times; or else this one. */
  @API(status = INTERNAL)
  default Radio unresampled() {
    return this;
  }

  @Override
  void close();
}
