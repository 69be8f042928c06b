package io.rfprint.capture;

import io.rfprint.BadInputException;
import java.nio.file.Path;
import java.util.Locale;

/** How much a file may ask for. docs/inputs.md states these. */
public final class Limits {
  static final long METADATA_BYTES = 1L << 30;
  public static final int ENTRIES = 100_000;

  public static final int HEADER_BYTES = 1 << 20;
  public static final int DIMENSIONS = 8;

  /** Of one array, when it must be unpacked into a temporary file. */
  public static final long UNPACKED_BYTES = 32L << 30;

  public static final long CHUNK_BYTES = 64 << 20;

  private Limits() {}

  public static void require(Path file, String what, double amount, long most) {
    if (!(amount >= 0 && amount <= most)) {
      throw new BadInputException(
          file,
          String.format(
              Locale.ROOT,
              "has %,.0f %s, and rfprint reads at most %,d. It may be damaged; if not, split it.",
              amount,
              what,
              most));
    }
  }
}
