package io.rfprint.wifi;

import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's input at 25 MS/s, as an N210 gives it. It is screened at that rate, and resampled
 * only where the receiver looks. A faster one can hold other channels, which must be filtered out
 * before it is screened.
 */
final class FasterInput {
  private static final int PERIOD = 20;

  /** Over so many periods, a ratio that is only nearly 5 to 4 shows. */
  private static final long PERIODS = 1L << 30;

  private final SampleWindow input =
      new SampleWindow(new Samples(0).stream(), 3 * Detector.HISTORY);
  private final Detector detector = new Detector(input, PERIOD);
  private final SampleWindow output;
  private @Nullable Resampler resampler;

  FasterInput(SampleWindow output) {
    this.output = output;
  }

  static boolean suits(RateChange change) {
    return change.inputAt(PERIODS * Ofdm.SHORT_PERIOD) == PERIODS * PERIOD;
  }

  /** Restarts the output too, and gives the detector that screens for it. */
  Detector restart(SampleStream stream, RateChange change, long inputFirst, long first) {
    input.restart(stream);
    resampler = Resampler.sharing(input, change, inputFirst, first);
    output.restart(resampler);
    detector.restart((int) (change.inputAt(first) - inputFirst));
    return detector;
  }

  /** Leaves out the output up to {@code position}, if it has not come that far. */
  void skipTo(long position) {
    if (position > output.received()) {
      resumeAt(position);
    }
  }

  /** Makes up for what was left out from {@code position} on, within the detector's history. */
  void recover(long position) {
    if (output.index(position) < 0) {
      resumeAt(position);
    }
  }

  private void resumeAt(long position) {
    Objects.requireNonNull(resampler).skip(position - output.received());
    output.resumeAt(position);
  }
}
