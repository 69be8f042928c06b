package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Mixer;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Receiver;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Where the WiFi channel lies in a recording's samples, and so how to bring it to the receiver.
 *
 * @param widthHz 5 and 10 MHz channels are the same waveform, clocked slower
 * @param offsetHz the channel's centre, less the recording's
 */
@API(status = INTERNAL)
public record Band(double rateHz, double widthHz, double offsetHz, boolean swapped) {
  public static final List<Double> WIDTHS_HZ = List.of(20e6, 10e6, 5e6);

  /** Between channel numbers. */
  static final double SPACING_HZ = 5e6;

  private static final double HIGHEST_RATE = 1e9;

  /** The used subcarriers take this share of the channel's width. */
  private static final double OCCUPIED = 53.0 / 64;

  /** A radio's true rate can fall short of the nominal one by a rounding error. */
  boolean fits() {
    return rateHz > widthHz - 1
        && rateHz <= HIGHEST_RATE
        && 2 * Math.abs(offsetHz) + OCCUPIED * widthHz <= rateHz;
  }

  RateChange change() {
    return new RateChange(rateHz, widthHz);
  }

  Band with(boolean swap) {
    return new Band(rateHz, widthHz, offsetHz, swap);
  }

  Band at(double otherOffsetHz) {
    return new Band(rateHz, widthHz, otherOffsetHz, swapped);
  }

  /** The channels that fit in the recording and are a whole number of channel numbers from this. */
  List<Band> grid() {
    int steps = (int) (rateHz / SPACING_HZ);
    return IntStream.rangeClosed(-steps, steps)
        .mapToObj(step -> at(offsetHz + step * SPACING_HZ))
        .filter(Band::fits)
        .toList();
  }

  /**
   * Restarts the receiver on this band, at sample {@code from} of the channel's own rate.
   *
   * @param raw gives the recording's samples from any of its own
   */
  void feed(Receiver receiver, LongFunction<SampleStream> raw, RateChange change, long from) {
    long first = Math.max(0, change.inputAt(from) - change.reach());
    SampleStream stream = raw.apply(first);
    if (swapped) {
      SampleStream straight = stream;
      stream = (into, at, most) -> straight.read(new Samples(into.q(), into.i()), at, most);
    }
    if (offsetHz != 0) {
      stream = new Mixer(stream, -offsetHz / rateHz, first);
    }
    receiver.restart(stream, change, first, from);
  }
}
