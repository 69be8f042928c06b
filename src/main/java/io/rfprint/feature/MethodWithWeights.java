package io.rfprint.feature;

import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;

/** A method whose values lie around 1, each with a weight that says how far to trust it. */
abstract class MethodWithWeights implements Method {
  /** How far its values stray from 1 is a part of the fingerprint, which eq. 1 drops. */
  @Override
  public boolean normalised() {
    return false;
  }

  @Override
  public Training training() {
    return Training.DEFAULT.with(Training.Kind.WEIGHTED);
  }

  @Override
  public double[] extract(Observation observation) {
    return sample(observation).values();
  }

  @Override
  public abstract Sample sample(Observation observation);
}
