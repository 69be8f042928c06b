package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Learner;
import io.rfprint.classify.Networks;
import io.rfprint.classify.Training;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One of the two neural networks, which train for so many batches. */
@API(status = INTERNAL)
public class NetworkLearner implements Learner {
  /** InceptionTime. */
  public static final class Inception extends NetworkLearner {
    public Inception() {
      super(Training.Kind.INCEPTION, Training.DEFAULT.steps());
    }
  }

  /** Two convolutions and a dense layer. */
  public static final class Cnn extends NetworkLearner {
    public Cnn() {
      super(Training.Kind.CNN, Training.DEFAULT.steps());
    }
  }

  private final Training.Kind kind;
  private final int steps;

  private NetworkLearner(Training.Kind kind, int steps) {
    this.kind = kind;
    this.steps = steps;
  }

  @Override
  public String name() {
    return kind.toString();
  }

  @Override
  public List<String> settings() {
    return List.of("steps");
  }

  @Override
  public Learner with(String setting, String value) {
    return new NetworkLearner(kind, Integer.parseInt(value));
  }

  @Override
  public Classifier fit(FeatureSet features) {
    return Networks.train(new Training(kind, 0, steps), features.byDevice());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NetworkLearner same && kind == same.kind && steps == same.steps;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, steps);
  }
}
