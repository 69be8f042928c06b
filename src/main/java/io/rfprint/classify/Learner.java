package io.rfprint.classify;

import io.rfprint.BadInputException;
import java.util.List;

/**
 * A way to train a classifier. To add one, implement this or {@link ScoringLearner} in a public
 * class with a public constructor, and name the class in {@code
 * META-INF/services/io.rfprint.classify.Learner}. Several threads may call a learner at once, so it
 * must keep no state between calls.
 */
public interface Learner {
  /** Its name after {@code --classifier}, in lower case. */
  String name();

  /** Trains on each device's features. The classifier names a device by its place in that list. */
  Classifier fit(FeatureSet features);

  /**
   * The names of its settings, which a user writes as {@code name:setting=value}. One named {@code
   * shrinkage} or {@code steps} always gets the value that {@link Training} has.
   */
  default List<String> settings() {
    return List.of();
  }

  /** A copy with one of its {@link #settings} changed. */
  default Learner with(String setting, String value) {
    throw new BadInputException(name() + " has no setting \"" + setting + "\".");
  }
}
