package io.rfprint.exchange;

import io.rfprint.wifi.Receiver;
import java.nio.ByteBuffer;

/**
 * The last {@link Challenge} that a device received. It is overwritten, so that reading allocates
 * nothing.
 */
final class HeardChallenge {
  private final Header header = new Header();
  private int flags;
  int address;
  int sequence;
  int turnaround;
  float eta;
  float pcScale;

  /** False if the frame that the receiver is on is anything but an intact challenge. */
  boolean read(Receiver receiver) {
    ByteBuffer fields = header.open(receiver, Challenge.TAG);
    if (fields == null) {
      return false;
    }
    flags = fields.get();
    address = fields.getInt();
    sequence = fields.getInt();
    turnaround = fields.getInt();
    eta = fields.getFloat();
    pcScale = fields.getFloat();
    return true;
  }

  boolean asksFor(Precoding precoding) {
    return (flags & Challenge.bit(precoding)) != 0;
  }

  boolean sideLink() {
    return (flags & Challenge.SIDE_LINK) != 0;
  }
}
