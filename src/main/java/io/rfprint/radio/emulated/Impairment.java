package io.rfprint.radio.emulated;

import io.rfprint.radio.Model;
import io.rfprint.storage.Quantity;

/** The settings of an emulated radio's hardware. docs/emulated-lab.md describes each one. */
public enum Impairment {
  /** The standard deviation of each filter's amplitude across subcarriers, over its mean. */
  RIPPLE(Quantity.FRACTION, 0, 0.3, 0, 0.1, 0.1, 0.1),
  /** Each filter's loss at the outermost subcarriers. */
  DROOP(Quantity.DECIBELS, 0, 12, 0, 0.5, 0.8, 1.5),
  IQ_GAIN(Quantity.DECIBELS, 0, 3, 0, 0.4, 0.5, 0.85),
  IQ_PHASE(Quantity.DEGREES, 0, 20, 0, 2.4, 3, 4.3),
  /** Relative to an ordinary frame. */
  DC_OFFSET(Quantity.DECIBELS, -300, 0, -300, -45, -42, -34),
  /** From an ordinary frame's power at the usual gain up to the amplifier's saturation. */
  BACKOFF(Quantity.DECIBELS, 0, 100, 100, 12, 11, 13),
  /** How far below its final value the amplifier's gain starts. */
  TRANSIENT(Quantity.FRACTION, 0, 0.5, 0, 0.05, 0.08, 0.03),
  /** The standard deviation of a unit's droop, imbalance, offset, backoff and transient. */
  SPREAD(Quantity.FRACTION, 0, 0.3, 0, 0.15, 0.15, 0.15),
  /** The oscillator's error lies within plus or minus this. */
  CLOCK(Quantity.PPM, 0, 50, 0, 20, 20, 20),
  /** Its rms value. */
  PHASE_NOISE(Quantity.DEGREES, 0, 10, 0, 1, 1, 1),
  /** The converters' resolution. */
  BITS(Quantity.NUMBER, 4, 24, 24, 12, 12, 14),
  /** How long before its time a command must be given. */
  LATENCY(Quantity.SECONDS, 0, 1, 0, 1e-3, 1e-3, 1e-3),
  /** The share of {@link #CLOCK} that is drawn afresh in each step of a campaign. */
  CLOCK_JUMP(Quantity.FRACTION, 1, 0.05),
  /** The rms change of the oscillator's error from one day to another. */
  CLOCK_DRIFT(Quantity.PPM, 10, 0),
  /** The rms over units of that error's change with each degree. */
  CLOCK_PER_DEGREE(Quantity.PPM, 1, 0),
  /** The rms change of each filter's ripple from one day to another, over {@link #RIPPLE}. */
  RIPPLE_DRIFT(Quantity.FRACTION, 2, 0),
  /** The same for a change of 15 °C. */
  RIPPLE_HEAT(Quantity.FRACTION, 2, 0),
  /** How far above the room's temperature a running radio settles. */
  SELF_HEATING(Quantity.CELSIUS, 60, 0),
  /** The time constant with which it does. */
  HEATING_TIME(Quantity.SECONDS, 86_400, 240),
  /** The rms of what each calibration adds to {@link #IQ_GAIN}. */
  CALIBRATION_IQ_GAIN(Quantity.DECIBELS, 3, 0),
  /** The same for {@link #IQ_PHASE}. */
  CALIBRATION_IQ_PHASE(Quantity.DEGREES, 20, 0),
  /** The same for {@link #DC_OFFSET}. */
  CALIBRATION_DC_OFFSET(Quantity.DECIBELS, 20, 0),
  /** The share of its carrier's error with which a burst passes through the room. */
  CHANNEL_OFFSET(Quantity.FRACTION, 1, 0);

  private final Quantity quantity;
  private final double least;
  private final double most;
  private final double ideal;
  private final double integrated;
  private final double miniature;
  private final double daughterboard;

  Impairment(
      Quantity quantity,
      double least,
      double most,
      double ideal,
      double integrated,
      double miniature,
      double daughterboard) {
    this.quantity = quantity;
    this.least = least;
    this.most = most;
    this.ideal = ideal;
    this.integrated = integrated;
    this.miniature = miniature;
    this.daughterboard = daughterboard;
  }

  /** One that is the same in every model, and in an ideal radio. */
  Impairment(Quantity quantity, double most, double usual) {
    this(quantity, 0, most, usual, usual, usual, usual);
  }

  public Quantity quantity() {
    return quantity;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  double ideal() {
    return ideal;
  }

  double usual(Model model) {
    return switch (model.circuit()) {
      case INTEGRATED -> integrated;
      case MINIATURE -> miniature;
      case DAUGHTERBOARD -> daughterboard;
    };
  }
}
