package io.rfprint.classify;

/** A learner whose classifiers give scores and can be saved, so that it can enrol and reject. */
public interface ScoringLearner extends Learner {
  @Override
  ScoringClassifier fit(FeatureSet features);

  /** The classifier that had this {@link ScoringClassifier#state}. */
  ScoringClassifier restore(double[][] state);
}
