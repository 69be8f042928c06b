package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.feature.FeatureRow;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apiguardian.api.API;

/** One format's writer. */
@API(status = INTERNAL)
public interface RowWriter extends Closeable {
  void add(FeatureRow row) throws IOException;

  /** Completes the file; {@link #close} alone only frees resources. */
  void finish() throws IOException;

  /** The least of the row's, which two groups of mostly the same frames are likely to share. */
  static long signature(FeatureRow row) {
    return Arrays.stream(row.signatures()).min().orElseThrow();
  }
}
