package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Channel state information: the tones of one training field of each frame, and nothing else. */
public sealed interface CsiRecording extends Recording
    permits CsiReportFile, CsiMatrix, CsiReportPipe, FrameRows {
  /**
   * One frame's report.
   *
   * @param number its place in the file, from 0
   * @param transmitter null if the file does not say
   */
  record Csi(long number, @Nullable String transmitter, MeasuredTones measured) {
    public Csi(long number, @Nullable String transmitter, Tones tones) {
      this(number, transmitter, tones.measured());
    }

    /** The 52 subcarriers of a legacy frame; an error if the tool did not measure them all. */
    public Tones tones() {
      if (!measured.set().phases() || !measured.set().covers(ToneSet.LEGACY)) {
        throw new BadInputException(
            "a report of " + measured.set() + " lacks the 52 complex tones of a legacy frame.");
      }
      return measured.legacy();
    }
  }

  /**
   * The number of its reports, in all and by what they differ in. Antennas, streams and kinds count
   * only those with a signal.
   */
  record Contents(
      long reports,
      Map<String, Long> senders,
      Map<Integer, Long> antennas,
      Map<Integer, Long> streams,
      Map<String, Long> kinds,
      Map<Integer, Long> channels) {}

  /** Visits the reports of one antenna, spatial stream and kind of frame. */
  void forEachFrame(Consumer<Csi> visitor, Progress progress);

  /** Visits those of every antenna, stream and kind. */
  void forEachReport(Consumer<CsiReport> visitor, Progress progress);

  /** The tones of the frames that are visited; null if it has none of the chosen senders. */
  @Nullable ToneSet tones();

  Contents contents();

  @Override
  default List<Path> files() {
    return List.of(path());
  }

  @Override
  default boolean emulated() {
    return false;
  }
}
