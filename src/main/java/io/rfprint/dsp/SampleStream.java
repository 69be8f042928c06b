package io.rfprint.dsp;

/** A run of consecutive samples, read once from first to last. */
@FunctionalInterface
public interface SampleStream {
  int END = -1;

  /**
   * Writes between 1 and {@code most} samples to {@code into}, starting at index {@code at}. Blocks
   * until there is at least one.
   *
   * @return their number, or {@link #END} once the stream has no more
   */
  int read(Samples into, int at, int most);

  /** Fills the block as far as the stream goes, and returns how far that is. */
  default int readFully(Samples into) {
    int filled = 0;
    while (filled < into.length()) {
      int count = read(into, filled, into.length() - filled);
      if (count == END) {
        break;
      }
      filled += count;
    }
    return filled;
  }
}
