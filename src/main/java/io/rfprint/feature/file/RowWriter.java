package io.rfprint.feature.file;

import io.rfprint.feature.FeatureRow;
import java.io.Closeable;
import java.io.IOException;

/** Internal: one format's writer. */
public interface RowWriter extends Closeable {
  void add(FeatureRow row) throws IOException;

  /** Completes the file; {@link #close} alone only frees resources. */
  void finish() throws IOException;
}
