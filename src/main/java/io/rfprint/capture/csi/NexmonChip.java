package io.rfprint.capture.csi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a Broadcom chip puts a bin's complex value into one little-endian word. */
enum NexmonChip {
  /** The bcm4339 and bcm43455c0 give two int16. */
  INT16(0, 0),
  BCM4358(9, 5),
  BCM4366C0(12, 6);

  static final List<String> NAMES = List.of("bcm4339", "bcm43455c0", "bcm4358", "bcm4366c0");

  /** With the sign, which stands above a magnitude. */
  private final int partBits;

  /** The lowest bits are a signed power of two for both parts. */
  private final int exponentBits;

  NexmonChip(int partBits, int exponentBits) {
    this.partBits = partBits;
    this.exponentBits = exponentBits;
  }

  /** By the number in a report. The large numbers are those of early firmware. */
  static @Nullable NexmonChip numbered(int number) {
    return switch (number) {
      case 0x0001, 0x0065, 0xa6dc -> INT16;
      case 0x0003, 0xdead -> BCM4358;
      case 0x006a, 0xe834 -> BCM4366C0;
      default -> null;
    };
  }

  double real(int word) {
    return this == INT16 ? (short) word : part(word, exponentBits + partBits);
  }

  double imaginary(int word) {
    return this == INT16 ? word >> Short.SIZE : part(word, exponentBits);
  }

  private double part(int word, int shift) {
    int sign = 1 << (partBits - 1);
    int above = Integer.SIZE - exponentBits;
    double magnitude = Math.scalb((double) ((word >> shift) & (sign - 1)), word << above >> above);
    return ((word >> shift) & sign) == 0 ? magnitude : -magnitude;
  }
}
