package io.rfprint.radio;

import java.util.Locale;

/** A passing fault: this operation's samples cannot be trusted, but the next may succeed. */
public final class RadioFault extends RuntimeException {
  /** What went wrong. */
  public enum Kind {
    /** The command reached the radio after its time. */
    LATE,
    /** The computer did not take received samples in time. */
    OVERFLOW,
    /** The computer did not supply a burst's samples in time. */
    UNDERFLOW,
    /** A packet between computer and radio was lost or malformed. */
    PACKET_LOST,
    /** The radio did not answer. */
    TIMEOUT
  }

  private final Kind kind;

  public RadioFault(Kind kind) {
    super(kind.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
