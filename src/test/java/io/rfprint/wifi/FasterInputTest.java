package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.BusyChannel;
import io.rfprint.Signals;
import io.rfprint.benchmark.Workloads;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Screening at a recording's own rate, against resampling everything first. */
@ParameterizedClass
@ValueSource(doubles = {22e6, 25e6, 30.72e6, 40e6, 61.44e6})
class FasterInputTest {
  private static final int FRAMES = 300;

  private final double rateHz;

  FasterInputTest(double rateHz) {
    this.rateHz = rateHz;
  }

  @Test
  void framesPayloadsAndCopiesAreThoseOfTheResampledStream() {
    BusyChannel busy = BusyChannel.of(12, 26, 3);
    Samples air = Workloads.at(rateHz, busy.air());
    Receiver lazy = screening(air);
    Receiver plain = new Receiver(new Resampler(air.stream(), rateHz, 20e6));
    for (int n = 0; n < busy.payloads().size(); n++) {
      Frame frame = lazy.next();
      Frame expected = plain.next();
      assertThat(frame.start()).isEqualTo(expected.start());
      assertThat(frame.longTones().re(9)).isCloseTo(expected.longTones().re(9), within(1e-7));
      assertThat(lazy.copy(Receiver.LONGEST_LEAD, 600).i())
          .containsExactly(plain.copy(Receiver.LONGEST_LEAD, 600).i(), within(1e-7f));
      if (n % 2 == 0) {
        assertThat(lazy.payload(frame.signal())).isEqualTo(busy.payloads().get(n));
      }
    }
    assertThat(lazy.next()).isNull();
  }

  /** The allowance is for frames that either screen finds by chance and the other does not. */
  @ParameterizedTest
  @ValueSource(doubles = {-2, 0, 2, 5})
  void asManyWeakFramesAreFound(double snrDb) {
    Samples air = frames();
    air.add(Signals.noise(air.length(), rateHz / 20e6 * Math.pow(10, -snrDb / 10), 1), 0);
    assertFindsAsMany(air, FRAMES / 100);
  }

  /** The sketch weakens the band's edges, which are all that this echo leaves. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 5})
  void asManyAreFoundInAChannelThatFadesAtItsCentre(double snrDb) {
    Samples air = frames(Fir.of(0.8f, -0.6f));
    air.add(Signals.noise(air.length(), rateHz / 20e6 * Math.pow(10, -snrDb / 10), 1), 0);
    assertFindsAsMany(air, FRAMES / 100);
  }

  /** It fills all that the recording holds above 11.7 MHz, up to a channel's width. */
  @ParameterizedTest
  @ValueSource(doubles = {5, 10, 15, 20, 30, 50})
  void aStrongerChannelNextDoorHidesNoFrame(double strongerDb) {
    double widthHz = Math.max(0.1e6, Math.min(16e6, rateHz / 2 - 11.7e6));
    Samples air = frames();
    air.add(Signals.noise(air.length(), rateHz / 20e6 * 0.3, 1), 0);
    Samples other = new Samples(air.length());
    Samples noise = Signals.noise(air.length(), Math.pow(10, strongerDb / 10), 2);
    new Resampler(noise.stream(), 0.8 * widthHz, rateHz).readFully(other);
    other.rotate(0, 2 * Math.PI * Math.min(0.5, (11.7e6 + widthHz / 2) / rateHz));
    air.add(other, 0);
    assertFindsAsMany(air, FRAMES / 100);
  }

  private void assertFindsAsMany(Samples air, int allowance) {
    int expected = inPlace(Signals.frames(new Resampler(air.stream(), rateHz, 20e6)));
    List<Frame> found = new ArrayList<>();
    Receiver receiver = screening(air);
    for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
      found.add(frame);
    }
    assertThat(inPlace(found)).isGreaterThanOrEqualTo(expected - allowance);
  }

  private static int inPlace(List<Frame> frames) {
    return (int) frames.stream().filter(frame -> frame.start() % 1003 == 500).count();
  }

  private Samples frames() {
    return frames(Fir.of(1));
  }

  private Samples frames(Fir channel) {
    Samples air = new Samples(1003 * FRAMES + 1000);
    for (int n = 0; n < FRAMES; n++) {
      air.add(channel.apply(Signals.frame().slice(0, 480)), 500 + 1003L * n);
    }
    return Workloads.at(rateHz, air);
  }

  private Receiver screening(Samples air) {
    Receiver receiver = new Receiver();
    receiver.restart(air.stream(), new RateChange(rateHz, 20e6), 0, 0);
    return receiver;
  }
}
