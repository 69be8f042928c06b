package io.rfprint.capture.csi;

import java.nio.ByteBuffer;

/** Numbers that lie across byte boundaries, lowest bit first. */
final class PackedBits {
  private PackedBits() {}

  /** The two's complement number of {@code width} bits, at most 24, that begins at that bit. */
  static int signed(ByteBuffer bytes, int bit, int width) {
    int word = 0;
    for (int at = (bit + width - 1) / Byte.SIZE; at >= bit / Byte.SIZE; at--) {
      word = (word << Byte.SIZE) | Byte.toUnsignedInt(bytes.get(at));
    }
    return (word << (Integer.SIZE - width - bit % Byte.SIZE)) >> (Integer.SIZE - width);
  }
}
