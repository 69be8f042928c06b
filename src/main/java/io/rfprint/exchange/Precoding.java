package io.rfprint.exchange;

/** The ways in which a device cancels the channel, in the order of their blocks in a reply. */
public enum Precoding {
  /** X²/Y at a fixed scale (eq. 16). */
  PC,
  /** α/Y, with α set anew on each challenge (eqs. 30 and 31). */
  RC,
  /** Tempered RC: the inverse of the strong tones only, at the same power as RC. */
  TRC
}
