package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.BusyChannel;
import io.rfprint.Signals;
import io.rfprint.benchmark.Workloads;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Screening at 25 MS/s, against resampling everything first. */
class FasterInputTest {
  private static final int FRAMES = 500;

  @Test
  void framesPayloadsAndCopiesAreThoseOfTheResampledStream() {
    BusyChannel busy = BusyChannel.of(12, 26, 3);
    Samples air = Workloads.at25(busy.air());
    Receiver lazy = screening(air);
    Receiver plain = new Receiver(new Resampler(air.stream(), 25e6, 20e6));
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
    air.add(Signals.noise(air.length(), 1.25 * Math.pow(10, -snrDb / 10), 1), 0);
    assertFindsAsMany(air, FRAMES / 100);
  }

  /** 13 dB above the frame in a twentieth of its band: the neighbour itself is 26 dB stronger. */
  @Test
  void theEdgeOfAStrongerChannelNextDoorHidesNoFrame() {
    Samples air = frames();
    Samples edge = new Samples(air.length());
    new Resampler(Signals.noise(air.length(), 20, 2).stream(), 0.8e6, 25e6).readFully(edge);
    edge.rotate(0, 2 * Math.PI * 12.1 / 25);
    air.add(edge, 0);
    assertFindsAsMany(air, 0);
  }

  private static void assertFindsAsMany(Samples air, int allowance) {
    int expected = inPlace(Signals.frames(new Resampler(air.stream(), 25e6, 20e6)));
    List<Frame> found = new ArrayList<>();
    Receiver receiver = screening(air);
    for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
      found.add(frame);
    }
    assertThat(expected).isPositive();
    assertThat(inPlace(found)).isGreaterThanOrEqualTo(expected - allowance);
  }

  private static int inPlace(List<Frame> frames) {
    return (int) frames.stream().filter(frame -> frame.start() % 1003 == 500).count();
  }

  private static Samples frames() {
    Samples air = new Samples(1003 * FRAMES + 1000);
    for (int n = 0; n < FRAMES; n++) {
      air.add(Signals.frame().slice(0, 480), 500 + 1003L * n);
    }
    return Workloads.at25(air);
  }

  private static Receiver screening(Samples air) {
    Receiver receiver = new Receiver();
    receiver.restart(air.stream(), new RateChange(25e6, 20e6), 0, 0);
    return receiver;
  }
}
