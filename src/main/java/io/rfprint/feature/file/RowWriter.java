package io.rfprint.feature.file;

import io.rfprint.feature.FeatureRow;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/** Internal: one format's writer. */
public interface RowWriter extends Closeable {
  void add(FeatureRow row) throws IOException;

  /** Completes the file; {@link #close} alone only frees resources. */
  void finish() throws IOException;

  /** The least of the row's, which two groups of mostly the same frames are likely to share. */
  static long signature(FeatureRow row) {
    return Arrays.stream(row.signatures()).min().orElseThrow();
  }
}
