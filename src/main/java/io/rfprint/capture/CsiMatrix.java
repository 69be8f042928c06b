package io.rfprint.capture;

import io.rfprint.Progress;
import java.nio.file.Path;

/** Channel state information as an array of tones, frames and antennas. It has no MAC addresses. */
public final class CsiMatrix extends ReportRecording implements CsiRecording {
  /** Internal: as for a {@link ReportRecording}. */
  public CsiMatrix(
      Path path, long bytes, CsiReport.Source source, ReadOptions options, Progress progress) {
    super(path, bytes, source, options, progress);
  }
}
