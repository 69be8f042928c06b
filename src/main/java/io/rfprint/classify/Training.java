package io.rfprint.classify;

import com.fasterxml.jackson.annotation.JsonValue;
import io.rfprint.BadInputException;
import java.util.List;
import java.util.Locale;

/**
 * How to train a classifier.
 *
 * @param shrinkage of LDA's covariance, from 0 to 1
 * @param steps the batches of 64 samples that a network trains on
 */
public record Training(Kind classifier, double shrinkage, int steps) {
  /** Plain LDA. */
  public static final Training DEFAULT = new Training(Kind.LDA, 0, 400);

  /** The classifiers. The two networks are an optional part. */
  public enum Kind {
    LDA,
    WEIGHTED,
    INCEPTION,
    CNN;

    public boolean isNetwork() {
      return this == INCEPTION || this == CNN;
    }

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Training {
    if (!(shrinkage >= 0 && shrinkage <= 1)) {
      throw new BadInputException("shrinkage must be between 0 and 1, not " + shrinkage + ".");
    }
    if (steps < 1) {
      throw new BadInputException("steps must be at least 1, not " + steps + ".");
    }
  }

  public Training with(Kind kind) {
    return new Training(kind, shrinkage, steps);
  }

  public Training withShrinkage(double share) {
    return new Training(classifier, share, steps);
  }

  public Training withSteps(int count) {
    return new Training(classifier, shrinkage, count);
  }

  @Override
  public String toString() {
    return classifier
        + (classifier.isNetwork()
            ? " after " + steps + " steps"
            : classifier == Kind.LDA && shrinkage > 0 ? " at a shrinkage of " + shrinkage : "");
  }

  /** Each device needs at least one sample. */
  public Classifier train(List<List<Sample>> byDevice) {
    return classifier.isNetwork()
        ? Networks.train(this, byDevice)
        : recogniser(FeatureSet.of(byDevice));
  }

  /** The same, for the classifiers that can reject. */
  public Recogniser recogniser(FeatureSet features) {
    return switch (classifier) {
      case LDA -> Lda.train(features, shrinkage);
      case WEIGHTED -> WeightedMeans.train(features.byDevice());
      case INCEPTION, CNN ->
          throw new BadInputException(
              "a network always names one of its devices, so it cannot reject a stranger. Choose"
                  + " the classifier lda or weighted.");
    };
  }
}
