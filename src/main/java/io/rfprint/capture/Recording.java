package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A file of received signals. Opening one checks it; its samples stay on disk until they are read.
 */
public sealed interface Recording permits IqRecording, NexmonRecording {
  /** The file by which the recording is known: for SigMF, its metadata. */
  Path path();

  /** Every file that it reads. */
  List<Path> files();

  /** Its size, as a measure of progress. */
  long bytes();

  /** Whether it says that it comes from emulated radios. */
  boolean emulated();

  /** Opens a SigMF recording (by either file or their stem), a Nexmon pcap, or raw samples. */
  static Recording open(Path path, ReadOptions options, Progress progress) {
    Path meta = SigmfFile.metaFor(path);
    try {
      if (meta != null) {
        return SigmfFile.open(meta, options, progress);
      }
      if (Files.isDirectory(path)) {
        throw new BadInputException(path, "is a folder, where a recording is needed.");
      }
      if (Files.size(path) == 0) {
        throw new BadInputException(
            path,
            Files.isRegularFile(path)
                ? "is empty."
                : "is not a regular file. Save the samples to one first.");
      }
      return Pcap.isPcap(path)
          ? new NexmonRecording(path, options)
          : RawFile.open(path, options, progress);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }
}
