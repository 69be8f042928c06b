package io.rfprint.exchange;

import io.rfprint.dsp.Decibels;
import io.rfprint.wifi.Receiver;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a reply says in its header. Powers are relative to an ordinary frame's.
 *
 * @param limited the blocks in which a fade or a peak was limited
 * @param trcSteps by how many steps the TRC block stayed below η; negative if there is no block
 * @param inversePower P of eq. 31: the mean square of 1/Y
 */
record Reply(
    int address,
    int sequence,
    Set<Precoding> limited,
    int trcSteps,
    float inversePower,
    float pcPower,
    float rcPower) {

  private static final byte TAG = (byte) 0xd3;

  /**
   * The header has no room for a third power. So the byte that marks PC and RC as limited holds, in
   * its other six bits, one more than {@code trcSteps}.
   */
  private static final int MARK_BITS = 2;

  static final int MOST_STEPS = 62;

  /** What a step leaves of the power: half a decibel less. */
  static final double STEP = Decibels.toPower(-0.5);

  double power(Precoding precoding, float eta) {
    return switch (precoding) {
      case PC -> pcPower;
      case RC -> rcPower;
      case TRC -> eta * Math.pow(STEP, trcSteps);
    };
  }

  boolean limited(Precoding precoding) {
    return precoding == Precoding.TRC ? trcSteps > 0 : limited.contains(precoding);
  }

  /** A reply's bytes, in the header's own buffer. {@code limited} has the bits of PC and RC. */
  static byte[] write(
      Header header,
      HeardChallenge challenge,
      int limited,
      int trcSteps,
      float inversePower,
      float pcPower,
      float rcPower) {
    header
        .begin(TAG)
        .put((byte) (limited | (trcSteps + 1) << MARK_BITS))
        .putInt(challenge.address)
        .putInt(challenge.sequence)
        .putFloat(inversePower)
        .putFloat(pcPower)
        .putFloat(rcPower);
    return header.seal();
  }

  /** Null if the frame that the receiver is on is anything but an intact reply. */
  static @Nullable Reply read(Receiver receiver) {
    ByteBuffer fields = new Header().open(receiver, TAG);
    if (fields == null) {
      return null;
    }
    int marks = Byte.toUnsignedInt(fields.get());
    return new Reply(
        fields.getInt(),
        fields.getInt(),
        Challenge.precodings(marks % (1 << MARK_BITS)),
        (marks >> MARK_BITS) - 1,
        fields.getFloat(),
        fields.getFloat(),
        fields.getFloat());
  }
}
