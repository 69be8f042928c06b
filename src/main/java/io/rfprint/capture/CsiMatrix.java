package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import java.nio.file.Path;
import org.apiguardian.api.API;

/** Channel state information as an array of tones, frames and antennas. It has no MAC addresses. */
public final class CsiMatrix extends CsiReportFile implements CsiRecording {
  /** As for a {@link CsiReportFile}. */
  @API(status = INTERNAL)
  public CsiMatrix(
      Path path, long bytes, CsiReport.Source source, ReadOptions options, Progress progress) {
    super(path, bytes, source, options, progress);
  }
}
