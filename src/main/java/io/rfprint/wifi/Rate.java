package io.rfprint.wifi;

/** The eight legacy data rates (IEEE 802.11-2020, tables 17-4 and 17-6). */
public enum Rate {
  MBPS_6(6, 0b1101, 1, "11"),
  MBPS_9(9, 0b1111, 1, "111001"),
  MBPS_12(12, 0b0101, 2, "11"),
  MBPS_18(18, 0b0111, 2, "111001"),
  MBPS_24(24, 0b1001, 4, "11"),
  MBPS_36(36, 0b1011, 4, "111001"),
  MBPS_48(48, 0b0001, 6, "1110"),
  MBPS_54(54, 0b0011, 6, "111001");

  private final int mbps;
  private final int code;
  private final int bitsPerTone;
  private final String puncturing;

  Rate(int mbps, int code, int bitsPerTone, String puncturing) {
    this.mbps = mbps;
    this.code = code;
    this.bitsPerTone = bitsPerTone;
    this.puncturing = puncturing;
  }

  public int mbps() {
    return mbps;
  }

  /** SIGNAL's bits R1 to R4, with R1 the most significant. */
  int code() {
    return code;
  }

  int bitsPerTone() {
    return bitsPerTone;
  }

  /** A symbol lasts 4 µs. */
  int dataBitsPerSymbol() {
    return 4 * mbps;
  }

  /** Whether bit {@code index} of the rate-1/2 code is sent, rather than punctured. */
  boolean sends(int index) {
    return puncturing.charAt(index % puncturing.length()) == '1';
  }
}
