package io.rfprint.radio.emulated;

/** A listening radio's progress through its own clock. The air's lock guards it. */
final class ListeningState {
  /** How long a buffered listener may take, by the wall clock, over what it has read. */
  private static final long GRACE_NANOS = 2_000_000_000L;

  final FrontEnd frontEnd;
  long position;
  boolean closed;

  private final boolean buffered;
  private boolean busy;
  private boolean answered;
  private long readAt;
  private long settledAt;

  /**
   * A plain listener has dealt with its samples when it asks for more. A {@code buffered} one reads
   * ahead, so it has only done so once it transmits, or its time is up.
   */
  ListeningState(FrontEnd frontEnd, long position, boolean buffered) {
    this.frontEnd = frontEnd;
    this.position = position;
    this.buffered = buffered;
    settledAt = position;
  }

  boolean belongsTo(FrontEnd radio) {
    return frontEnd.setup().name().equals(radio.setup().name());
  }

  double trueTime() {
    return frontEnd.oscillator().trueTime((double) position);
  }

  /** As far as the program behind it is known to have come. */
  long now() {
    return buffered ? settledAt : position;
  }

  boolean busy() {
    return busy && !(buffered && (answered || System.nanoTime() - readAt > GRACE_NANOS));
  }

  void asksForMore() {
    busy &= buffered;
  }

  void read() {
    busy = true;
    readAt = System.nanoTime();
  }

  void transmitted() {
    answered = true;
  }

  /** It has dealt with everything up to the horizon. */
  void settled() {
    busy = false;
    answered = false;
    settledAt = position;
  }
}
