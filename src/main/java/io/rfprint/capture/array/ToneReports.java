package io.rfprint.capture.array;

import io.rfprint.Progress;
import io.rfprint.capture.CsiMatrix;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.RowLabels;
import io.rfprint.capture.array.ToneGrid.Placement;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The reports in a matrix, for every antenna and stream.
 *
 * @param bins null unless the axis holds all bins of an FFT
 * @param kind the user's
 * @param constants subcarriers that are left out
 */
record ToneReports(
    Path path,
    ToneAxes axes,
    @Nullable FftBins bins,
    @Nullable String kind,
    Set<Integer> constants,
    @Nullable RowLabels labels)
    implements CsiReport.Source {
  CsiMatrix open(ReadOptions options, Progress progress) {
    return new CsiMatrix(path, axes.frameCount() * frameBytes(), this, options, progress);
  }

  @Override
  public void forEach(Consumer<CsiReport> visitor, Progress progress) {
    MappedBytes bytes = axes.array().load(path);
    Placement listed = bins == null ? ToneGrid.placement(axes.size(), kind) : null;
    long split = 0;
    for (long frame = 0; frame < axes.frameCount(); frame++) {
      String label = labels == null ? null : labels.devices().get((int) frame);
      String sender = label == null ? null : MacFrame.address(label);
      for (int antenna = 0; antenna < axes.antennas().length(); antenna++) {
        for (int stream = 0; stream < axes.streams().length(); stream++) {
          Placement placement =
              bins == null ? listed : bins.place(axes.measuredLine(bytes, frame, antenna, stream));
          if (placement == null) {
            split++;
          } else {
            MeasuredTones tones = tones(axes.line(bytes, frame, antenna, stream), placement);
            visitor.accept(new CsiReport(frame, sender, antenna, stream, null, tones));
          }
        }
      }
      progress.advance(frameBytes());
    }
    if (split > 0) {
      progress.note(
          path
              + ": "
              + split
              + " reports with several bands side by side are left out. To read"
              + " those, save the 64 bins of one band.");
    }
    if (!constants.isEmpty()) {
      progress.note(
          path
              + ": subcarriers "
              + constants
              + " are left out, since they are constant in a part of it.");
    }
  }

  private MeasuredTones tones(ToneLine line, Placement placement) {
    ToneLine tones = line.on(placement);
    ToneSet set =
        axes.values() == ToneAxes.Values.AMPLITUDES
            ? placement.set().amplitudesOnly()
            : placement.set();
    return new MeasuredTones(set, tones.re(), tones.im()).on(set.without(constants));
  }

  private long frameBytes() {
    NumericArray array = axes.array();
    return NumericArray.count(array.axes())
        / axes.frameCount()
        * array.type().bytes()
        * (array.complex() ? 2 : 1);
  }
}
