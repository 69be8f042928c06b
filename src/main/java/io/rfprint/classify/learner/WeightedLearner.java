package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.ScoringLearner;
import io.rfprint.classify.WeightedMeans;
import org.apiguardian.api.API;

/** The nearest mean, under each frame's own weights. */
@API(status = INTERNAL)
public record WeightedLearner() implements ScoringLearner {
  @Override
  public String name() {
    return "weighted";
  }

  @Override
  public WeightedMeans fit(FeatureSet features) {
    return WeightedMeans.train(features.byDevice());
  }

  @Override
  public WeightedMeans restore(double[][] state) {
    return new WeightedMeans(state);
  }
}
