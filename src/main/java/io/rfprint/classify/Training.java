package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonValue;
import io.rfprint.BadInputException;
import io.rfprint.classify.learner.LdaLearner;
import io.rfprint.classify.learner.LearnerCalls;
import io.rfprint.classify.learner.NetworkLearner;
import io.rfprint.classify.learner.WeightedLearner;
import io.rfprint.plugin.PluginName;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import smile.classification.LDA;

/**
 * How to train a classifier.
 *
 * @param name the learner's, with the settings that were changed, as in {@code knn:k=3}
 * @param shrinkage of LDA's covariance, from 0 to 1
 * @param steps the batches of 64 samples that a network trains on
 */
public record Training(Learner learner, String name, double shrinkage, int steps) {
  /** Plain LDA. */
  public static final Training DEFAULT = new Training(new LdaLearner(), "lda", 0, 400);

  private static final String SHRINKAGE = "shrinkage";
  private static final String STEPS = "steps";
  private static final int MOST_STEPS = 1_000_000;

  /** Four of the built-in learners. The two networks are an optional part. */
  public enum Kind {
    LDA,
    WEIGHTED,
    INCEPTION,
    CNN;

    /** Null for any other learner's name. */
    @API(status = INTERNAL)
    public static @Nullable Kind named(String name) {
      return Arrays.stream(values())
          .filter(kind -> kind.toString().equals(name))
          .findFirst()
          .orElse(null);
    }

    public boolean isNetwork() {
      return this == INCEPTION || this == CNN;
    }

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }

    private Learner learner() {
      return switch (this) {
        case LDA -> new LdaLearner();
        case WEIGHTED -> new WeightedLearner();
        case INCEPTION -> new NetworkLearner.Inception();
        case CNN -> new NetworkLearner.Cnn();
      };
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

  public Training(Kind classifier, double shrinkage, int steps) {
    this(classifier.learner(), classifier.toString(), shrinkage, steps);
  }

  /** Null if the learner is none of those four. */
  public @Nullable Kind classifier() {
    return Kind.named(name);
  }

  public Training with(Kind kind) {
    return new Training(kind, shrinkage, steps);
  }

  /** With the learner of that name. Settings may follow the name, as in {@code knn:k=3}. */
  public Training withLearner(String typed) {
    PluginName parsed = PluginName.parse(typed);
    Training changed =
        new Training(LearnerCalls.PLUGINS.named(parsed.base()), parsed.base(), shrinkage, steps);
    for (PluginName.Setting setting : parsed.settings()) {
      changed = changed.with(changed.setting(setting.name()), setting.value());
    }
    return changed;
  }

  /** The names of the learner's settings, and of the two that every training has. */
  @API(status = INTERNAL)
  public List<String> settings() {
    return Stream.concat(Stream.of(SHRINKAGE, STEPS), LearnerCalls.settings(learner).stream())
        .distinct()
        .toList();
  }

  /** The one of {@link #settings} that a user has typed. */
  @API(status = INTERNAL)
  public String setting(String typed) {
    return Spelling.choose(
        "setting of the classifier " + learner.name() + " named", typed, settings());
  }

  /** With one of {@link #settings} changed. */
  @API(status = INTERNAL)
  public Training with(String setting, String value) {
    return switch (setting) {
      case SHRINKAGE -> withShrinkage(Quantity.NUMBER.require(setting, value));
      case STEPS -> withSteps(PluginName.whole(setting, value, MOST_STEPS));
      default ->
          new Training(
              LearnerCalls.with(learner, setting, value),
              name + ":" + setting + "=" + value,
              shrinkage,
              steps);
    };
  }

  public Training withShrinkage(double share) {
    return new Training(learner, name, share, steps);
  }

  public Training withSteps(int count) {
    return new Training(learner, name, shrinkage, count);
  }

  /** Whether its classifiers give scores, which let them enrol and reject. */
  public boolean scores() {
    return learner instanceof ScoringLearner;
  }

  @Override
  public String toString() {
    List<String> used = LearnerCalls.settings(learner);
    return name
        + (used.contains(STEPS) ? " after " + steps + " steps" : "")
        + (used.contains(SHRINKAGE) && shrinkage > 0 ? " at a shrinkage of " + shrinkage : "");
  }

  /** Each device needs at least one sample. */
  public Classifier train(List<List<Sample>> byDevice) {
    return fit(FeatureSet.of(byDevice));
  }

  /** The same for a set. */
  public Classifier fit(FeatureSet features) {
    return LearnerCalls.fit(configured(), features);
  }

  /** The same, for a learner that {@link #scores}. */
  public ScoringClassifier fitScoring(FeatureSet features) {
    return LearnerCalls.fitScoring(scoring(), features);
  }

  /** The same, for {@code lda} and {@code weighted}. */
  public Recogniser recogniser(FeatureSet features) {
    if (fitScoring(features) instanceof Recogniser recogniser) {
      return recogniser;
    }
    throw new BadInputException("the classifier " + name + " is no Recogniser. Call fitScoring.");
  }

  /** What a classifier has learnt from those features, checked to give its scores again. */
  @API(status = INTERNAL)
  public double[][] save(ScoringClassifier trained, List<List<Sample>> byDevice) {
    return LearnerCalls.save(scoring(), trained, byDevice);
  }

  /** The classifier of so many devices that had this state. */
  @API(status = INTERNAL)
  public ScoringClassifier restore(double[][] state, int devices) {
    return LearnerCalls.restore(scoring(), state, devices);
  }

  /** The learner with all its settings. It refuses one that gives no scores. */
  @API(status = INTERNAL)
  public ScoringLearner scoring() {
    if (configured() instanceof ScoringLearner scoring) {
      return scoring;
    }
    throw new BadInputException(
        "the classifier %s always names one of its devices, so it cannot reject a stranger. Choose one that gives scores: %s."
            .formatted(
                name,
                LearnerCalls.PLUGINS.all().stream()
                    .filter(ScoringLearner.class::isInstance)
                    .map(Learner::name)
                    .collect(Collectors.joining(", "))));
  }

  private Learner configured() {
    List<String> used = LearnerCalls.settings(learner);
    Learner own =
        used.contains(SHRINKAGE)
            ? LearnerCalls.with(learner, SHRINKAGE, String.valueOf(shrinkage))
            : learner;
    return used.contains(STEPS) ? LearnerCalls.with(own, STEPS, String.valueOf(steps)) : own;
  }
}
