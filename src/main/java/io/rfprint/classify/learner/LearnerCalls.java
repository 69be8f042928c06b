package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Learner;
import io.rfprint.classify.Recogniser;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.ScoringLearner;
import io.rfprint.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/** Calls a learner's code and checks what it gives, so that a mistake in it names the learner. */
@API(status = INTERNAL)
public final class LearnerCalls {
  public static final Plugins<Learner> PLUGINS =
      new Plugins<>(Learner.class, "classifier", Learner::name);

  /** So many of each device's frames show whether a restored classifier is the same. */
  private static final int PROBES = 5;

  private static final double ROUNDING = 1e-6;

  /** With more, a model file could be too large to be read. */
  private static final long MOST_NUMBERS = 2_500_000;

  private LearnerCalls() {}

  public static List<String> settings(Learner learner) {
    return PLUGINS.call(learner, () -> List.copyOf(learner.settings()));
  }

  public static Learner with(Learner learner, String setting, String value) {
    return PLUGINS.configure(learner, setting, value, () -> learner.with(setting, value));
  }

  public static Classifier fit(Learner learner, FeatureSet features) {
    if (learner instanceof ScoringLearner scoring) {
      return fitScoring(scoring, features);
    }
    Classifier own = PLUGINS.given(learner, "fit", () -> learner.fit(features));
    return Plugins.isBuiltIn(learner) ? own : new Checked(learner, own, features.byDevice().size());
  }

  public static ScoringClassifier fitScoring(ScoringLearner learner, FeatureSet features) {
    ScoringClassifier own = PLUGINS.given(learner, "fit", () -> learner.fit(features));
    return Plugins.isBuiltIn(learner)
        ? own
        : new CheckedScores(learner, own, features.byDevice().size());
  }

  public static ScoringClassifier restore(ScoringLearner learner, double[][] state, int devices) {
    return new CheckedScores(
        learner, PLUGINS.given(learner, "restore", () -> learner.restore(state)), devices);
  }

  /** The state, once it is known to give the same scores on some frames of each device. */
  public static double[][] save(
      ScoringLearner learner, ScoringClassifier trained, List<List<Sample>> byDevice) {
    double[][] state = trained.state();
    long numbers = Arrays.stream(state).mapToLong(row -> row.length).sum();
    if (numbers > MOST_NUMBERS) {
      throw PLUGINS.fault(
          learner,
          "has learnt %d numbers, and a model holds %d. Enrol on fewer frames"
              .formatted(numbers, MOST_NUMBERS));
    }
    ScoringClassifier restored = restore(learner, state, byDevice.size());
    for (Sample sample : byDevice.stream().flatMap(own -> own.stream().limit(PROBES)).toList()) {
      Recogniser.Match before = trained.match(sample);
      Recogniser.Match after = restored.match(sample);
      if (before.device() != after.device()
          || Math.abs(before.score() - after.score()) > ROUNDING) {
        throw PLUGINS.fault(
            learner,
            "gives other scores after restore() than before. Let state() hold all that it has"
                + " learnt");
      }
    }
    return state;
  }

  private static class Checked implements Classifier {
    final Learner learner;
    final int devices;
    private final Classifier own;

    Checked(Learner learner, Classifier own, int devices) {
      this.learner = learner;
      this.own = own;
      this.devices = devices;
    }

    @Override
    public int[] predict(List<Sample> samples) {
      int[] named = PLUGINS.given(learner, "predict", () -> own.predict(samples));
      if (named.length != samples.size()) {
        throw PLUGINS.fault(
            learner, "gave %d predictions for %d samples".formatted(named.length, samples.size()));
      }
      Arrays.stream(named).forEach(this::requireKnown);
      return named;
    }

    @Override
    public void close() {
      PLUGINS.call(
          learner,
          () -> {
            own.close();
            return own;
          });
    }

    void requireKnown(int device) {
      if (device < 0 || device >= devices) {
        throw PLUGINS.fault(
            learner,
            "named the device %d, where they run from 0 to %d".formatted(device, devices - 1));
      }
    }
  }

  private static final class CheckedScores extends Checked implements ScoringClassifier {
    private final ScoringClassifier own;

    CheckedScores(Learner learner, ScoringClassifier own, int devices) {
      super(learner, own, devices);
      this.own = own;
    }

    @Override
    public int[] predict(List<Sample> samples) {
      samples.stream().limit(PROBES).forEach(this::likeness);
      return super.predict(samples);
    }

    @Override
    public double[] likeness(Sample sample) {
      double[] scores = PLUGINS.given(learner, "likeness", () -> own.likeness(sample));
      if (scores.length != devices) {
        throw PLUGINS.fault(
            learner, "gave %d scores for %d devices".formatted(scores.length, devices));
      }
      Arrays.stream(scores).forEach(this::requireFinite);
      return scores;
    }

    @Override
    public Recogniser.Match match(Sample sample) {
      // A NaN among the other devices' scores would pass unseen.
      likeness(sample);
      Recogniser.Match match = PLUGINS.given(learner, "match", () -> own.match(sample));
      requireKnown(match.device());
      requireFinite(match.score());
      return match;
    }

    @Override
    public double[][] state() {
      double[][] state = PLUGINS.given(learner, "state", own::state);
      if (!Arrays.stream(state)
          .allMatch(row -> row != null && Arrays.stream(row).allMatch(Double::isFinite))) {
        throw PLUGINS.fault(learner, "has null, NaN or infinity in its state()");
      }
      return state;
    }

    private void requireFinite(double score) {
      if (!Double.isFinite(score)) {
        throw PLUGINS.fault(learner, "gave the score " + score + ", where a finite one is needed");
      }
    }
  }
}
