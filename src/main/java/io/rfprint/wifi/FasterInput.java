package io.rfprint.wifi;

import io.rfprint.dsp.Kernel;
import io.rfprint.dsp.Polyphase;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.RoughResampler;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;

/**
 * The receiver's input at any rate above 20 MS/s. The detector screens a rough sketch of it, and it
 * is resampled in full only where the receiver looks, or where a strong channel next door could
 * hide a frame in the sketch.
 */
final class FasterInput implements Detector.Input {
  private final RateChange change;
  private final SampleWindow input;
  private final SampleWindow output;
  private final RoughResampler rough;
  private final Polyphase exact;
  private final Detector detector = new Detector(this);
  private Resampler resampler;
  private long inputFirst;
  private long first;

  FasterInput(RateChange change, SampleWindow output) {
    this.change = change;
    this.output = output;
    input =
        new SampleWindow(
            new Samples(0).stream(), (int) change.inputAt(2 * Detector.HISTORY) + change.reach());
    rough = new RoughResampler(change, Ofdm.SHORT_PERIOD, Kernel.BUILT);
    exact = new Polyphase(change);
    resampler = Resampler.sharing(input, exact, 0, 0);
  }

  boolean serves(RateChange other) {
    return change.equals(other);
  }

  /** Restarts the output too, and gives the detector that screens for it. */
  Detector restart(SampleStream stream, long streamFirst, long outputFirst) {
    inputFirst = streamFirst;
    first = outputFirst;
    input.restart(stream);
    resampler = Resampler.sharing(input, exact, inputFirst, first);
    output.restart(resampler, true);
    detector.restart();
    return detector;
  }

  @Override
  public int read(long from, int least, Samples into) {
    input.release(inputAt(from - Detector.HISTORY) - change.reach());
    long last = inputAt(from + least - 1);
    if (!input.fill(last + change.reach() + 1) && !input.fill(last + 1)) {
      return 0;
    }
    long whole = change.outputFrom(inputFirst + input.received() - change.reach()) - first - from;
    int count = (int) Math.max(least, Math.min(whole, into.length()));
    long inputTime = inputFirst + last - input.index(last);
    if (!rough.convert(input.samples(), inputTime, first + from, into, count)) {
      exact.convert(input.samples(), inputTime, first + from, into, count);
    }
    return count;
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
    resampler.skip(position - output.received());
    output.resumeAt(position);
  }

  private long inputAt(long position) {
    return change.inputAt(first + position) - inputFirst;
  }
}
