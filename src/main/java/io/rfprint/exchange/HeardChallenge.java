package io.rfprint.exchange;

import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.ReplyScheme;
import io.rfprint.wifi.Signal;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last {@link Challenge} that a device received. It is overwritten, so that reading allocates
 * nothing.
 */
final class HeardChallenge {
  private final Header shortHeader = new Header(Header.SHORT_FIELD_BYTES);
  private final Header longHeader;
  private final int symbols;
  private final @Nullable Signal longSignal;
  private final int longLength;
  private final int agreed;
  private int flags;
  private int checksum;
  boolean isLong;
  int slots;
  int address;
  int sequence;
  int turnaround;
  float eta;
  float pcScale;

  /** For a responder with the {@code further} schemes beside the built-in ones. */
  HeardChallenge(List<ReplyScheme> further) {
    symbols = Ordinary.symbolsOf(further.stream().map(ReplyScheme::name).toList());
    longHeader = new Header(Challenge.LONG_FIELD_BYTES, symbols);
    int blocks = (int) further.stream().filter(scheme -> scheme.challenge() != null).count();
    longLength = longHeader.samples() + blocks * Precoder.block(symbols);
    longSignal = further.isEmpty() ? null : Signal.covering(longLength);
    agreed = Slots.checksum(further.stream().map(ReplyScheme::name).toList());
  }

  /** Whether a frame with that SIGNAL may be a challenge. */
  boolean fits(Signal signal) {
    return shortHeader.signal().equals(signal) || signal.equals(longSignal);
  }

  /** False if the frame that the receiver is on is anything but an intact challenge. */
  boolean read(Receiver receiver, Signal signal) {
    isLong = signal.equals(longSignal);
    ByteBuffer fields =
        isLong
            ? longHeader.openLong(receiver, Challenge.LONG_TAG)
            : shortHeader.open(receiver, Challenge.SHORT_TAG);
    if (fields == null) {
      return false;
    }
    flags = fields.get();
    address = fields.getInt();
    sequence = fields.getInt();
    turnaround = fields.getInt();
    eta = fields.getFloat();
    pcScale = fields.getFloat();
    slots = isLong ? fields.getInt() : Challenge.slots(flags);
    checksum = isLong ? fields.getInt() : agreed;
    return receiver.holds(length());
  }

  /** Whether its slots are those that the responder was started with. */
  boolean agreed() {
    return checksum == agreed;
  }

  /** In samples, with any blocks. */
  int length() {
    return isLong ? longLength : Header.SAMPLES;
  }

  /** Where the first symbol proper of its block of that number begins. */
  int blockOffset(int block) {
    return longHeader.samples() + block * Precoder.block(symbols) + Precoder.PREFIX;
  }

  /** In each of its blocks. */
  int symbols() {
    return isLong ? symbols : Ordinary.USUAL_SYMBOLS;
  }

  boolean asksFor(int slot) {
    return ((slots >> slot) & 1) != 0;
  }

  boolean sideLink() {
    return (flags & Challenge.SIDE_LINK) != 0;
  }
}
