package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import io.rfprint.report.table.Breakdown;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** What an evaluation's headline averages, in the words that page and terminal share. */
@API(status = INTERNAL)
public record Headline(Evaluation evaluation) {
  /** Other factors, such as tx_gain, are named as the user wrote them. */
  private static final Set<String> COUNTABLE =
      Set.of("place", "session", "repeat", "day", "receiver", "room", "position");

  /** Whether any pair differs in the chosen factor. */
  public boolean exists() {
    return !evaluation.acrossConditions().isEmpty();
  }

  /** By balanced accuracy, the best first. Without a headline, in the order of the scores. */
  public List<Evaluation.Mean> means() {
    return exists()
        ? evaluation.acrossConditions().stream()
            .sorted(Comparator.comparingDouble(Evaluation.Mean::balancedAccuracy).reversed())
            .toList()
        : evaluation.headline();
  }

  /** Those of {@link #means}, and then any that have scores for other pairs only. */
  public List<String> methods() {
    return Stream.concat(
            means().stream().map(Evaluation.Mean::method),
            evaluation.scores().stream().map(Score::method))
        .distinct()
        .toList();
  }

  /** The scores behind {@link #means}. */
  public List<Score> scores() {
    return evaluation.behindHeadline();
  }

  /** Such as "across places". Without a headline, it says what the other pairs differ in. */
  public String scope() {
    if (exists()) {
      return "across " + plural(evaluation.across()) + (evaluation.pooled() ? " (pooled)" : "");
    }
    return evaluation.differing().isEmpty()
        ? "within one condition"
        : "across "
            + Words.listed(evaluation.differing().stream().map(Headline::plural).toList(), "or")
            + ", at the same "
            + evaluation.across();
  }

  /** Which pairs the means are over. */
  public String basis() {
    List<Score> scores = scores();
    int pairs = Breakdown.pairs(scores);
    String factor = evaluation.across();
    String mean = pairs == 1 ? "From " : "Means over ";
    if (evaluation.pooled() && exists()) {
      return mean
          + Words.count(pairs, "test")
          + ": each "
          + value(factor)
          + " is tested once, by a model trained on "
          + (evaluation.unit().equals(factor) ? "all the others." : "all other places.");
    }
    String counted = mean + Words.count(pairs, "pair") + " of training and test ";
    if (!exists()) {
      return counted + scope() + ".";
    }
    List<String> also =
        scores.stream()
            .flatMap(score -> score.differs().stream())
            .filter(name -> !name.equals(factor))
            .distinct()
            .toList();
    List<String> same =
        scores.stream()
            .flatMap(score -> score.testFactors().keySet().stream())
            .distinct()
            .filter(name ->
                !name.equals(factor)
                    && !also.contains(name)
                    && evaluation.differing().contains(name))
            .toList();
    return counted
        + (pairs == 1 ? "that differs in " : "that differ in ")
        + factor
        + (same.isEmpty() ? "" : ", at the same " + Words.listed(same, "and"))
        + "."
        + (also.isEmpty()
            ? ""
            : " No pair differs in "
                + factor
                + " alone, so the scores also hold the effect of "
                + Words.listed(also, "and")
                + ".");
  }

  /** What the checks have found that may flatter the headline, or make its ranking unfair. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>(evaluation.cautions());
    faults.removeAll(disclaimers());
    if (exists() && scores().stream().noneMatch(score -> score.differs().contains(Factors.PLACE))) {
      faults.add(
          "Every pair "
              + scope()
              + " trains and tests in the same place, so a method may be telling positions apart,"
              + " not devices.");
    }
    if (exists() && means().stream().map(Evaluation.Mean::pairs).distinct().count() > 1) {
      faults.add("The methods were scored on different pairs, so they cannot be ranked fairly.");
    }
    return faults;
  }

  /** What rfprint could not check. */
  public List<String> disclaimers() {
    return evaluation.cautions().stream()
        .filter(caution -> caution.startsWith(Evaluation.IMPORTED))
        .toList();
  }

  /** What the intervals of the {@link #means} are over. */
  public String intervals() {
    List<Evaluation.Mean> means = means();
    List<String> rough =
        means.stream()
            .filter(mean -> mean.intervalOver() == 0)
            .map(Evaluation.Mean::method)
            .toList();
    String overFrames = "over frames, so they hold only for these channels.";
    if (rough.size() == means.size()) {
      return "The intervals are " + overFrames;
    }
    return "The intervals are Student's, over the "
        + testValues(means)
        + (evaluation.pooled()
            ? " tested; pooled tests share their training, which makes these too narrow."
            : " tested.")
        + (rough.isEmpty() ? "" : " For " + Words.listed(rough, "and") + " they are " + overFrames);
  }

  /** What a chart's error bars are, such as "95% intervals over 3 places". */
  public String bars(List<Evaluation.Mean> means) {
    List<String> over = new ArrayList<>();
    if (means.stream().anyMatch(mean -> mean.intervalOver() > 0)) {
      over.add(testValues(means));
    }
    if (means.stream().anyMatch(mean -> mean.intervalOver() == 0)) {
      over.add("frames");
    }
    return "95% intervals over " + Words.listed(over, "or");
  }

  /** Such as "5 places". */
  public String values(int count) {
    return counted(String.valueOf(count));
  }

  private String counted(String number) {
    String factor = evaluation.unit();
    return number + (COUNTABLE.contains(factor) ? " " + plural(factor) : " values of " + factor);
  }

  private String testValues(List<Evaluation.Mean> means) {
    return counted(
        Words.listed(
            means.stream()
                .map(Evaluation.Mean::intervalOver)
                .filter(count -> count > 0)
                .distinct()
                .sorted()
                .map(String::valueOf)
                .toList(),
            "or"));
  }

  private static String plural(String factor) {
    return COUNTABLE.contains(factor) ? factor + "s" : factor;
  }

  private static String value(String factor) {
    return COUNTABLE.contains(factor) ? factor : "value of " + factor;
  }

  /**
   * The classifier of each method that has neither LDA nor {@code weighted}, nor one in its name.
   */
  public Map<String, String> learners() {
    return scores().stream()
        .filter(score ->
            !score.learner().matches("(lda|weighted|imported)\\b.*")
                && !score.method().contains("classifier"))
        .collect(
            Collectors.toMap(Score::method, Score::learner, (one, _) -> one, LinkedHashMap::new));
  }
}
