package io.rfprint.capture;

import io.rfprint.Progress;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Channel state information: the L-LTF tones of each frame, and nothing else. */
public sealed interface CsiRecording extends Recording permits NexmonRecording, CsiMatrix {
  /**
   * One frame's report.
   *
   * @param number its place in the file, from 0
   * @param transmitter null if the file does not say
   */
  record Csi(long number, @Nullable String transmitter, Tones tones) {}

  void forEachFrame(Consumer<Csi> visitor, Progress progress);

  @Override
  default List<Path> files() {
    return List.of(path());
  }

  @Override
  default boolean emulated() {
    return false;
  }
}
