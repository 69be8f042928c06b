package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The numbers of the OFDM waveform. Lengths and offsets are in samples at {@link #SAMPLE_RATE}. */
public final class Ofdm {
  public static final double SAMPLE_RATE = 20e6;
  public static final int FFT_SIZE = 64;

  /** The used subcarriers are −26 to 26, without 0. */
  public static final int EDGE = 26;

  /** Where SIGNAL ends and the data symbols begin, counted from the frame's start. */
  public static final int DATA_START = 400;

  /** A data symbol with its guard interval. */
  public static final int SYMBOL = 80;

  @API(status = INTERNAL)
  public static final int GUARD = 16;

  @API(status = INTERNAL)
  public static final int SHORT_PERIOD = 16;

  @API(status = INTERNAL)
  public static final int SHORT_FIELD = 160;

  @API(status = INTERNAL)
  public static final int LONG_START = 192;

  @API(status = INTERNAL)
  public static final int SIGNAL_START = 320;

  private Ofdm() {}

  /** The nearest whole number of samples. */
  public static long samples(double seconds) {
    return Math.round(seconds * SAMPLE_RATE);
  }
}
