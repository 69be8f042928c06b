package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Signals;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiverTest {
  private static final double RADIANS_PER_HZ = 2 * Math.PI / 20e6;

  @Test
  void findsNothingInAHundredMillionSamplesOfNoise() {
    SplittableRandom random = new SplittableRandom(7);
    long[] left = {100_000_000};
    SampleStream noise =
        (into, at, most) -> {
          int count = (int) Math.min(most, left[0]);
          for (int n = at; n < at + count; n++) {
            into.i()[n] = (float) random.nextGaussian();
            into.q()[n] = (float) random.nextGaussian();
          }
          left[0] -= count;
          return count == 0 ? SampleStream.END : count;
        };

    assertThat(Signals.frames(noise)).isEmpty();
    assertThat(left[0]).isZero();
  }

  @Property(tries = 200, seed = "1")
  void recoversStartOffsetAndPayloadAtEveryRate(
      @ForAll Rate rate,
      @ForAll @Size(min = 1, max = 200) byte[] payload,
      @ForAll @IntRange(max = 9000) int start,
      @ForAll @IntRange(min = -500_000, max = 500_000) int cfoHz,
      @ForAll @IntRange(min = -6, max = 4) int decade) {
    Samples air = Signals.noise(16_000, 1e-4, start);
    air.add(new Transmitter().frame(rate, payload), start);
    air.rotate(1, cfoHz * RADIANS_PER_HZ);
    air.scale(Math.pow(10, decade));

    Receiver receiver = new Receiver(air.stream());
    Frame frame = receiver.next();

    assertThat(frame.start()).isEqualTo(start);
    assertThat(frame.cfoHz()).isCloseTo(cfoHz, within(500.0));
    assertThat(frame.signal()).isEqualTo(new Signal(rate, payload.length));
    assertThat(receiver.payload(frame.signal())).isEqualTo(payload);
    assertThat(receiver.next()).isNull();
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 15, 30})
  void snrIsTheOneThatWasSet(double snrDb) {
    Samples air = Signals.noise(400_000, Math.pow(10, -snrDb / 10), 3);
    for (int n = 0; n < 200; n++) {
      air.add(Signals.frame(), 2000L * n + 77);
    }

    List<Frame> frames = Signals.frames(air.stream());

    assertThat(frames).hasSizeBetween(195, 200);
    assertThat(frames.stream().mapToDouble(Frame::snrDb).average().orElseThrow())
        .isCloseTo(snrDb, within(0.3));
  }

  @Test
  void findsFramesBackToBackFromTheFirstSample() {
    int length = Signals.frame().length();
    Samples air = new Samples(3 * length);
    for (int n = 0; n < 3; n++) {
      air.add(Signals.frame(), (long) n * length);
    }

    assertThat(Signals.frames(air.stream()))
        .extracting(Frame::start)
        .containsExactly(0L, (long) length, 2L * length);
  }

  @Test
  void aBarePreambleIsAFrameWithoutSignal() {
    assertThat(Signals.frames(Preamble.samples().stream()))
        .singleElement()
        .extracting(Frame::signal)
        .isNull();
  }

  @Test
  void aPreambleCutInsideItsLongSymbolsIsNotAFrame() {
    assertThat(Signals.frames(Preamble.samples().slice(0, 300).stream())).isEmpty();
  }

  @Test
  void aStrongerFrameIsFoundWhereAnotherWouldHaveItsSecondShortField() {
    Samples weaker = new Transmitter().frame(Rate.MBPS_6, new byte[100]);
    weaker.scale(0.3);
    for (int start = 400; start < 720; start++) {
      Samples air = Signals.noise(4000, 1e-4, start);
      air.add(weaker, 500);
      air.add(Signals.frame(), 500 + start);
      assertThat(Signals.frames(air.stream())).extracting(Frame::start).contains(500L + start);
    }
  }

  /** At 24 Mb/s it is 560 samples long, and ends where a second short field would begin. */
  @Test
  void aFrameIsFoundWhoseStartLiesUnderTheEndOfAnAck() {
    Samples ack = new Transmitter().frame(Rate.MBPS_24, MacFrame.withFcs(new byte[10]));
    Samples next = Signals.frame();
    next.scale(0.7);
    for (int start = 480; start < 600; start++) {
      Samples air = Signals.noise(3000, 1e-4, start);
      air.add(ack, 500);
      air.add(next, 500 + start);
      assertThat(Signals.frames(air.stream())).extracting(Frame::start).contains(500L + start);
    }
  }

  /** Clips that were cut after SIGNAL and joined, each at the same power as data sets have them. */
  @Test
  void aNoisyClipIsFoundWhereTheOneBeforeWouldHaveItsSecondShortField() {
    Samples clean = new Transmitter().frame(Rate.MBPS_6, new byte[100]).slice(0, Ofdm.DATA_START);
    for (int start = 460; start < 660; start++) {
      Samples noisy = Signals.noise(1000, 0.3, start);
      noisy.add(clean, start - Ofdm.DATA_START);
      noisy.scale(Math.sqrt(1 / 1.3));
      Samples air = Signals.noise(2000, 1e-4, start);
      air.add(clean, 500);
      air.add(noisy, 500 + Ofdm.DATA_START);
      assertThat(Signals.frames(air.stream()))
          .extracting(Frame::start)
          .containsExactly(500L, 500L + start);
    }
  }

  @Test
  void aNanSpoilsOnlyItsOwnFrame() {
    Samples air = Signals.traffic(3, Fir.of(1), 1);
    air.i()[2500 + 250] = Float.NaN;

    assertThat(Signals.frames(air.stream())).extracting(Frame::start).containsExactly(500L, 4500L);
  }

  @Test
  void howTheStreamIsCutIntoReadsDoesNotMatter() {
    Samples air = Signals.traffic(20, Fir.of(1, 0.4f), 2);
    SampleStream whole = air.stream();
    SplittableRandom random = new SplittableRandom(5);
    SampleStream dribble =
        (into, at, most) -> whole.read(into, at, Math.min(most, 1 + random.nextInt(50)));

    assertThat(Signals.frames(dribble))
        .hasSize(20)
        .usingRecursiveComparison()
        .isEqualTo(Signals.frames(air.stream()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3_000, 48_000, -312_500})
  void dcAsLargeAsTheSignalLeavesTheTonesAlone(int cfoHz) {
    Samples air = Signals.frame().slice(-300, 2000);
    air.rotate(0, cfoHz * RADIANS_PER_HZ);
    for (int n = 0; n < air.length(); n++) {
      air.i()[n] += 0.8f;
      air.q()[n] -= 0.6f;
    }

    Tones tones = new Receiver(air.stream()).next().longTones();

    assertThat(Tones.SUBCARRIERS)
        .allSatisfy(k -> assertThat(tones.amplitude(k)).isCloseTo(1, within(1e-4)));
  }
}
