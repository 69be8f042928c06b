package io.rfprint.exchange;

import io.rfprint.wifi.Receiver;
import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a reply says in its header. Powers are relative to an ordinary frame's.
 *
 * @param limited the blocks in which a fade or a peak was limited
 * @param inversePower P of eq. 31: the mean square of 1/Y
 */
record Reply(
    int address,
    int sequence,
    Set<Precoding> limited,
    float inversePower,
    float pcPower,
    float rcPower) {

  private static final byte TAG = (byte) 0xd3;

  float power(Precoding precoding) {
    return precoding == Precoding.PC ? pcPower : rcPower;
  }

  /** A reply's bytes, in the header's own buffer. {@code limited} has a bit for each precoding. */
  static byte[] write(
      Header header,
      HeardChallenge challenge,
      int limited,
      float inversePower,
      float pcPower,
      float rcPower) {
    header
        .begin(TAG)
        .put((byte) limited)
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
    Set<Precoding> limited = Challenge.precodings(fields.get());
    return new Reply(
        fields.getInt(),
        fields.getInt(),
        limited,
        fields.getFloat(),
        fields.getFloat(),
        fields.getFloat());
  }
}
