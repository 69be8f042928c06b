package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.classify.Recogniser;
import io.rfprint.classify.Sample;
import io.rfprint.classify.WeightedMeans;
import io.rfprint.evaluation.openset.Verification;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class IntrusionTest {
  @Test
  void twoGaussiansTwoDeviationsApartCrossAtTheNormalTail() {
    SplittableRandom random = new SplittableRandom(1);
    Intrusion intrusion =
        Intrusion.of(
            DoubleStream.generate(() -> 2 + random.nextGaussian()).limit(100_000).toArray(),
            DoubleStream.generate(random::nextGaussian).limit(50_000).toArray());
    assertThat(intrusion.eer()).isCloseTo(0.1587, within(0.005));
    // Φ(1.645 − 2)
    assertThat(intrusion.roc())
        .filteredOn(point -> point.falseAcceptance() == 0.05)
        .singleElement()
        .satisfies(point -> assertThat(point.falseRejection()).isCloseTo(0.361, within(0.01)));
  }

  @Test
  void aWrongNameIsARejectionAtAnyThresholdAndEqualScoresCannotBeParted() {
    assertThat(
            Intrusion.of(new double[] {9, 9, 9, Double.NEGATIVE_INFINITY}, new double[] {1, 2})
                .eer())
        .isEqualTo(0.25);
    assertThat(Intrusion.of(new double[] {1, 1}, new double[] {1, 1}).eer()).isEqualTo(1);
  }

  @Test
  void verificationCrossesWhereTheClosedFormDoes() {
    SplittableRandom random = new SplittableRandom(2);
    // Φ(−3 / (2 + 1)), for means 3 apart with deviations of 2 and 1.
    assertThat(
            Verification.of(
                    DoubleStream.generate(() -> random.nextGaussian(3, 2)).limit(50_000).toArray(),
                    DoubleStream.generate(random::nextGaussian).limit(90_000).toArray())
                .eer())
        .isCloseTo(0.1587, within(0.005));
  }

  @Test
  void verificationIsAtChanceOnEqualScoresAndAtItsEndsOnPartedOnes() {
    assertThat(Verification.of(new double[] {1, 1}, new double[] {1, 1, 1}).eer()).isEqualTo(0.5);
    assertThat(Verification.of(new double[] {3, 4}, new double[] {1, 2}).eer()).isZero();
    assertThat(Verification.of(new double[] {1, 2}, new double[] {3, 4}).eer()).isOne();
  }

  @Test
  void aToneOfNoWeightCannotMislead() {
    WeightedMeans means = new WeightedMeans(new double[][] {{1, 2, 1}, {2, 1, 9}});
    double[] values = {3, 6, 90};
    assertThat(means.match(new Sample(values)).device()).isOne();
    assertThat(means.match(new Sample(values, new double[] {1.5, 1.5, 0})))
        .isEqualTo(new Recogniser.Match(0, 100));
  }
}
