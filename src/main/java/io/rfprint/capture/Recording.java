package io.rfprint.capture;

import io.rfprint.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A file of received signals. Opening one checks it; its samples stay on disk until they are read.
 */
public sealed interface Recording permits IqRecording, CsiRecording {
  /** The file by which the recording is known: for SigMF, its metadata. */
  Path path();

  /** Every file that it reads. */
  List<Path> files();

  /** Its size, as a measure of progress. */
  long bytes();

  /** Whether it says that it comes from emulated radios. */
  boolean emulated();

  /** Whether the path is {@code -}, a named pipe or a device, whose bytes can be read only once. */
  static boolean isPipe(Path path) {
    return path.equals(AnyFile.STANDARD_INPUT)
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  /** Opens a file of any kind that holds one recording. The path {@code -} is standard input. */
  static Recording open(Path path, ReadOptions options, Progress progress) {
    return AnyFile.open(path, options, progress);
  }
}
