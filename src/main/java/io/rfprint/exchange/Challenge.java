package io.rfprint.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What Alice asks of a device. It holds all that the device needs, so a responder keeps no state.
 *
 * @param sideLink whether to hand the challenge, as received, to Alice (CR)
 * @param turnaround samples from the challenge's end to the reply's start, on the device's clock
 * @param eta RC's and TRC's power relative to an ordinary frame's (eq. 31)
 * @param pcScale PC's fixed gain, which calibration finds
 */
public record Challenge(
    int address,
    int sequence,
    Set<Precoding> precodings,
    boolean sideLink,
    int turnaround,
    float eta,
    float pcScale) {

  static final byte TAG = (byte) 0xc3;
  static final int SIDE_LINK = 4;

  public Challenge {
    precodings = Set.copyOf(precodings);
  }

  /** The precodings in the order of their blocks. */
  List<Precoding> blocks() {
    return precodings.stream().sorted().toList();
  }

  int replyLength() {
    return replyLength(precodings.size());
  }

  /** The samples of a reply with so many precoded blocks. */
  public static int replyLength(int blocks) {
    return Header.SAMPLES + blocks * Precoder.BLOCK;
  }

  /** Where the first symbol proper of the reply's block of that number begins. */
  static int blockOffset(int block) {
    return Header.SAMPLES + block * Precoder.BLOCK + Precoder.PREFIX;
  }

  byte[] toBytes() {
    int flags = sideLink ? SIDE_LINK : 0;
    for (Precoding precoding : precodings) {
      flags |= bit(precoding);
    }
    Header header = new Header();
    header
        .begin(TAG)
        .put((byte) flags)
        .putInt(address)
        .putInt(sequence)
        .putInt(turnaround)
        .putFloat(eta)
        .putFloat(pcScale);
    return header.seal();
  }

  static int bit(Precoding precoding) {
    return switch (precoding) {
      case PC -> 1;
      case RC -> 2;
      case TRC -> 8;
    };
  }

  static Set<Precoding> precodings(int flags) {
    return Arrays.stream(Precoding.values())
        .filter(precoding -> (flags & bit(precoding)) != 0)
        .collect(Collectors.toUnmodifiableSet());
  }
}
