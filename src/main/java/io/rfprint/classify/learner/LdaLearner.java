package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.classify.ScoringLearner;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/** Linear discriminant analysis, the paper's classifier. */
@API(status = INTERNAL)
public record LdaLearner(double shrinkage) implements ScoringLearner {
  public LdaLearner() {
    this(0);
  }

  @Override
  public String name() {
    return "lda";
  }

  @Override
  public List<String> settings() {
    return List.of("shrinkage");
  }

  @Override
  public LdaLearner with(String setting, String value) {
    return new LdaLearner(Double.parseDouble(value));
  }

  @Override
  public Lda fit(FeatureSet features) {
    return Lda.train(features, shrinkage);
  }

  @Override
  public Lda restore(double[][] state) {
    int end = 1 + state[0].length;
    return new Lda(
        Arrays.copyOfRange(state, end, state.length), state[0], Arrays.copyOfRange(state, 1, end));
  }
}
