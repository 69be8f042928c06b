package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.classify.Sample;
import io.rfprint.feature.Feature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One draw of devices, channels and noise, which can be seen at any SNR. */
interface Trial {
  /** One method's normalised features by device, and the mean power that it sent for them. */
  record Features(List<List<Sample>> byDevice, double power) {}

  /**
   * Each method's.
   *
   * @param scenario that of a test set; null for the training set
   * @param noise σ_N²
   */
  List<Features> features(@Nullable Scenario scenario, double noise);

  /** With its values normalised in place, or an error if they have no normal form. */
  static Sample normalised(Sample sample) {
    if (!Feature.normalise(sample.values())) {
      throw new BadInputException(
          "with these parameters a feature is flat or not finite, so it cannot be normalised.");
    }
    return sample;
  }
}
