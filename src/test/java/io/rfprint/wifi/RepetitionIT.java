package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Natives;
import io.rfprint.Signals;
import io.rfprint.dsp.Samples;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepetitionIT {
  @Test
  void theKernelMeasuresWhatJavaDoesBitForBit() {
    Repetition ours = new Repetition(Natives.requireKernel());
    Repetition plain = new Repetition(null);
    for (int blocks = Repetition.PAIRS + 1; blocks <= Repetition.MOST_BLOCKS; blocks++) {
      Samples air = Signals.awkward(20_000, blocks);
      assertThat(measures(ours, air, blocks)).isEqualTo(measures(plain, air, blocks));
    }
  }

  private static double[][] measures(Repetition repetition, Samples air, int blocks) {
    double[] metric = new double[Repetition.MOST_BLOCKS];
    repetition.measure(air, blocks, metric);
    return new double[][] {
      metric,
      IntStream.range(0, blocks - Repetition.PAIRS).mapToDouble(repetition::turn).toArray(),
      IntStream.range(0, blocks - Repetition.PAIRS).mapToDouble(repetition::bestHalf).toArray()
    };
  }
}
