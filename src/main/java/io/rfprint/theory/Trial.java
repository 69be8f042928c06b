package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.classify.FeatureSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One draw of devices, channels and noise, which can be seen at any SNR. */
interface Trial {
  /** One method's normalised features, and the mean power that it sent for them. */
  record Features(FeatureSet set, double power) {}

  /**
   * Each method's. The next training set may overwrite a training set, and likewise a test set.
   *
   * @param scenario that of a test set; null for the training set
   * @param noise σ_N²
   */
  List<Features> features(@Nullable Scenario scenario, double noise);

  static void requireNormalised(boolean succeeded) {
    if (!succeeded) {
      throw new BadInputException(
          "with these parameters a feature is flat or not finite, so it cannot be normalised.");
    }
  }
}
