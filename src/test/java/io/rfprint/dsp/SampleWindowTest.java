package io.rfprint.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SampleWindowTest {
  private long next;

  private final SampleStream counting =
      (into, at, most) -> {
        for (int n = at; n < at + most; n++) {
          into.i()[n] = next++ % 1000;
        }
        return most;
      };

  @Test
  void memoryDoesNotGrowWithTheStream() {
    SampleWindow window = new SampleWindow(counting, 16);
    int capacity = window.samples().length();
    for (long position = 0; position < 5_000_000; position += 700) {
      window.release(position);
      window.fill(position + 1000);
      assertThat(window.samples().i()[window.index(position)]).isEqualTo(position % 1000);
    }

    assertThat(window.samples().length()).isEqualTo(capacity);
  }

  @Test
  void skippingFarAheadHoldsNoneOfTheGap() {
    SampleWindow window = new SampleWindow(counting, 16);
    window.release(3_000_123);
    window.fill(3_000_200);

    assertThat(window.samples().i()[window.index(3_000_123)]).isEqualTo(123);
    assertThat(window.samples().length()).isLessThan(100_000);
  }

  @Test
  void outsideTheStreamAreZeros() {
    SampleWindow window =
        new SampleWindow(new Samples(new float[] {1, 2}, new float[2]).stream(), 2);

    assertThat(window.fill(2)).isTrue();
    assertThat(window.fill(4)).isFalse();
    assertThat(window.samples().slice(window.index(-2), 6).i()).containsExactly(0, 0, 1, 2, 0, 0);
  }
}
