package io.rfprint.exchange;

import io.rfprint.FailureException;
import io.rfprint.dsp.Decibels;
import io.rfprint.wifi.Receiver;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reply says in its header.
 *
 * @param inversePower P of eq. 31: the mean square of 1/Y
 */
record Reply(float inversePower, List<Outcome.Block> blocks) {
  private static final byte SHORT_TAG = (byte) 0xd3;
  private static final byte LONG_TAG = (byte) 0xf3;
  private static final int LONG_FIELD_BYTES = 16;
  private static final int BLOCK_BYTES = 6;

  /**
   * A short header has no room for a third power. So the byte that marks PC and RC as limited
   * holds, in its other six bits, one more than the steps by which TRC stayed below η.
   */
  private static final int MARK_BITS = 2;

  static final int MOST_STEPS = 62;

  /** What a step leaves of the power: half a decibel less. */
  static final double STEP = Decibels.toPower(-0.5);

  static Header header(boolean isLong, int blocks, int symbols) {
    return new Header(
        isLong ? LONG_FIELD_BYTES + blocks * BLOCK_BYTES : Header.SHORT_FIELD_BYTES, symbols);
  }

  /** A reply's bytes, in the header's own buffer. The {@code blocks} are by slot. */
  static byte[] write(
      Header header, HeardChallenge challenge, float inversePower, ReplyBlock[] blocks) {
    ByteBuffer fields =
        challenge.isLong
            ? header.beginLong(LONG_TAG).put((byte) Integer.bitCount(challenge.slots))
            : header.begin(SHORT_TAG).put(marks(challenge, blocks));
    fields.putInt(challenge.address).putInt(challenge.sequence).putFloat(inversePower);
    for (ReplyBlock block : blocks) {
      boolean sent = challenge.asksFor(block.slot);
      if (challenge.isLong && sent) {
        fields.put((byte) block.slot).put((byte) (block.limited ? 1 : 0)).putFloat(block.power);
      } else if (!challenge.isLong && block.slot < Slots.TRC) {
        fields.putFloat(sent ? block.power : 0);
      }
    }
    return header.seal();
  }

  private static byte marks(HeardChallenge challenge, ReplyBlock[] blocks) {
    int marks = challenge.asksFor(Slots.TRC) ? (blocks[Slots.TRC].steps + 1) << MARK_BITS : 0;
    for (int slot = 0; slot < MARK_BITS; slot++) {
      marks |= challenge.asksFor(slot) && blocks[slot].limited ? 1 << slot : 0;
    }
    return (byte) marks;
  }

  /** Null if the frame that the receiver is on is anything but an intact reply to the challenge. */
  static @Nullable Reply read(Receiver receiver, Challenge challenge) {
    Header header = header(challenge.isLong(), challenge.blocks().size(), challenge.symbols());
    ByteBuffer fields =
        challenge.isLong() ? header.openLong(receiver, LONG_TAG) : header.open(receiver, SHORT_TAG);
    if (fields == null) {
      return null;
    }
    int marks = Byte.toUnsignedInt(fields.get());
    if (fields.getInt() != challenge.address() || fields.getInt() != challenge.sequence()) {
      return null;
    }
    float inversePower = fields.getFloat();
    List<Outcome.Block> blocks = new ArrayList<>();
    for (String name : challenge.blocks()) {
      int slot = Slots.all(challenge.blocks()).indexOf(name);
      int steps = (marks >> MARK_BITS) - 1;
      boolean limited;
      double power;
      if (challenge.isLong() ? fields.get() != slot : slot == Slots.TRC && steps < 0) {
        throw new FailureException(
            "a device replied without the "
                + name
                + " symbols, so its host has an earlier rfprint. Upgrade it there, or list the"
                + " campaign's methods without "
                + name
                + ".");
      } else if (challenge.isLong()) {
        limited = fields.get() != 0;
        power = fields.getFloat();
      } else if (slot == Slots.TRC) {
        limited = steps > 0;
        power = challenge.eta() * Math.pow(STEP, steps);
      } else {
        limited = ((marks >> slot) & 1) != 0;
        power = fields.getFloat(fields.position() + slot * Float.BYTES);
      }
      blocks.add(
          new Outcome.Block(
              Slots.precoding(name), challenge.blockOffset(blocks.size()), power, limited, name));
    }
    return new Reply(inversePower, blocks);
  }
}
