package io.rfprint.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.rfprint.Natives;
import io.rfprint.Signals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The C loops against Java's, bit for bit. */
class KernelIT {
  private interface Filter {
    void convert(Samples input, long inputTime, long first, Samples into, int at, int count);
  }

  private final Kernel kernel = Natives.requireKernel();
  private final Samples air = Signals.awkward(200_000, 1);
  private final Random random = new Random(2);

  @Test
  void everyInt16IsDecodedAndNothingElseIsWritten() {
    int count = (1 << 16) + 3;
    ByteBuffer bytes = ByteBuffer.allocateDirect(4 * count).order(ByteOrder.LITTLE_ENDIAN);
    Samples expected = Signals.noise(count + 20, 1, 1);
    Samples decoded = expected.slice(0, expected.length());
    for (int n = 0; n < count; n++) {
      bytes.putShort((short) n).putShort((short) (7 * n + 1));
      expected.set(5 + n, (short) n / 32768f, (short) (7 * n + 1) / 32768f);
    }
    kernel.decode(bytes, decoded, 5, count);
    assertSame(decoded, expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20.000001e6, 22e6, 25e6, 30.72e6, 40e6, 56e6, 61.44e6, 200e6, 1e9})
  void theSketchIsJavas(double rateHz) {
    RateChange change = new RateChange(rateHz, 20e6);
    RoughResampler ours = new RoughResampler(change, 16, kernel);
    RoughResampler plain = new RoughResampler(change, 16, null);
    for (int round = 0; round < 200; round++) {
      int count = round < 40 ? round + 1 : 1 + random.nextInt(3072);
      long first = anyPosition();
      long time = timeFor(change, first, count);
      Samples sketch = new Samples(8 * Math.ceilDiv(count, 8));
      Samples expected = new Samples(count);
      assertThat(ours.convert(air, time, first, sketch, count))
          .isEqualTo(plain.convert(air, time, first, expected, count));
      assertSame(sketch, expected);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {20.48e6, 22e6, 30.72e6, 56e6, 61.44e6, 122.88e6, 200e6})
  void theVaryingFiltersOutputIsJavas(double rateHz) {
    RateChange change = new RateChange(rateHz, 20e6);
    assertSame(
        change,
        new VaryingFilter(change, kernel)::convert,
        new VaryingFilter(change, null)::convert);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5e6, 16e6, 17.5e6, 25e6, 28e6, 30e6, 40e6, 100e6, 160e6})
  void thePhaseFiltersOutputIsJavas(double rateHz) {
    RateChange change = new RateChange(rateHz, 20e6);
    assertSame(
        change, new PhaseFilter(change, kernel)::convert, new PhaseFilter(change, null)::convert);
  }

  @Test
  void aLoopThatWouldLeaveAnArrayIsRefused() {
    Samples few = new Samples(63);
    float[] room = new float[1000];
    int[] shifts = {1};
    long step = 5L << 30;
    List<Runnable> calls =
        List.of(
            () -> kernel.decode(ByteBuffer.allocateDirect(255), air, 0, 64),
            () -> kernel.decode(ByteBuffer.allocate(256), air, 0, 64),
            () -> kernel.decode(ByteBuffer.allocateDirect(256), few, 0, 64),
            () -> kernel.repetition(new Samples(9 * 16), 9, 0, room, air, new double[9]),
            () -> kernel.repetition(air, 193, 0, room, air, new double[193]),
            () -> kernel.repetition(air, 64, 0, room, few, new double[64]),
            () -> kernel.filterByPhase(room, 4, 5, 0, air, -1, air, 0, 8),
            () -> kernel.filterByPhase(room, 4, 5, 0, air, 0, few, 1, 63),
            () -> kernel.filterByPhase(room, 4, 9, 0, air, 0, few, 0, 8),
            () -> kernel.filterByPhase(room, 1, 2, 0, air, 0, few, 0, 8),
            () -> kernel.sketch(air, 0, 64, new int[] {-1}, room, 0, step, true, few, 40),
            () -> kernel.sketch(few, 0, 64, shifts, room, 0, step, true, air, 40),
            () -> kernel.sketch(air, -1, 64, shifts, room, 0, step, true, few, 40),
            () -> kernel.sketch(air, 0, 80, shifts, room, 0, step, true, few, 57),
            () -> kernel.sketch(air, 0, 500, shifts, room, 0, step, true, few, 40),
            () -> kernel.sketch(air, 0, 40, shifts, room, 0, step, true, few, 40),
            () -> kernel.filterVarying(new float[3 * 13], 5, few, air, 0, 57),
            () -> kernel.filterVarying(new float[3 * 13], 5, air, few, 1, 57));
    assertThat(calls)
        .allSatisfy(call -> assertThatIndexOutOfBoundsException().isThrownBy(call::run));
  }

  private long anyPosition() {
    return random.nextBoolean() ? random.nextInt(-500, 500) : random.nextLong(1L << 40);
  }

  /** A time for the air's start, at which it holds all that those outputs need. */
  private long timeFor(RateChange change, long first, int count) {
    long span = change.inputAt(first + count) - change.inputAt(first) + 2L * change.reach();
    return change.inputAt(first) - change.reach() - random.nextLong(air.length() - span);
  }

  /** In every other round the input ends where the last output's reach does. */
  private void assertSame(RateChange change, Filter ours, Filter plain) {
    for (int round = 0; round < 200; round++) {
      int count = round < 40 ? round + 1 : 1 + random.nextInt(2000);
      long first = anyPosition();
      long time = timeFor(change, first, count);
      int needed = (int) (change.inputAt(first + count - 1) + change.reach() + 1 - time);
      Samples input =
          round % 2 == 0
              ? air
              : new Samples(Arrays.copyOf(air.i(), needed), Arrays.copyOf(air.q(), needed));
      Samples output = new Samples(count + 3);
      Samples expected = new Samples(count + 3);
      ours.convert(input, time, first, output, 2, count);
      plain.convert(input, time, first, expected, 2, count);
      assertSame(output, expected);
    }
  }

  private static void assertSame(Samples actual, Samples expected) {
    assertThat(Arrays.copyOf(actual.i(), expected.length())).isEqualTo(expected.i());
    assertThat(Arrays.copyOf(actual.q(), expected.length())).isEqualTo(expected.q());
  }
}
