package io.rfprint.report;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Comparison;
import io.rfprint.evaluation.Evaluation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which method holds up when the chosen factor changes, in a few sentences. */
public final class Verdict {
  private Verdict() {}

  /** A method holds up if the interval of its balanced accuracy lies above what guessing gives. */
  public static String of(Evaluation evaluation) {
    Headline headline = new Headline(evaluation);
    return (headline.exists() ? ranking(headline) : withoutHeadline(evaluation))
        + evaluation.cautions().stream()
            .map(caution -> " " + caution)
            .collect(Collectors.joining());
  }

  private static String ranking(Headline headline) {
    Evaluation evaluation = headline.evaluation();
    List<Evaluation.Mean> means = headline.means();
    List<Evaluation.Mean> holding = means.stream().filter(Verdict::holdsUp).toList();
    if (holding.isEmpty()) {
      Evaluation.Mean best = means.get(0);
      return "No method holds up "
          + headline.scope()
          + " on this evidence. The best, "
          + best.method()
          + ", has a balanced accuracy of "
          + withInterval(best)
          + ", and guessing gives "
          + Numbers.percent(best.chance())
          + ".";
    }
    Evaluation.Mean best = holding.get(0);
    Map<String, Comparison> tests = new HashMap<>();
    Comparison.of(evaluation, best.method()).stream()
        .filter(test -> test.pValue() != null)
        .forEach(test -> tests.put(test.method(), test));
    Predicate<Evaluation.Mean> tested = mean -> tests.containsKey(mean.method());
    Predicate<Evaluation.Mean> shown =
        mean -> tested.test(mean) && Objects.requireNonNull(tests.get(mean.method())).shown();
    List<Evaluation.Mean> tied =
        holding.stream()
            .filter(shown.negate())
            .filter(
                mean -> mean.balancedAccuracyInterval().overlaps(best.balancedAccuracyInterval()))
            .toList();
    Map<Boolean, List<Evaluation.Mean>> lower =
        holding.stream()
            .filter(mean -> !tied.contains(mean))
            .collect(Collectors.partitioningBy(tested.and(shown.negate())));
    List<Evaluation.Mean> behind = lower.getOrDefault(false, List.of());
    List<Evaluation.Mean> unclear = lower.getOrDefault(true, List.of());
    List<Evaluation.Mean> unproven = means.stream().filter(mean -> !holdsUp(mean)).toList();
    String lead =
        tied.size() > 1
            ? listed(tied)
                + (tied.size() < means.size() ? " hold up best " : " hold up ")
                + headline.scope()
                + ", by balanced accuracy; "
                + whyTied(headline, tied, tests)
            : best.method()
                + (means.size() > 1 && best.equals(means.get(0)) ? " holds up best " : " holds up ")
                + headline.scope()
                + ", with a balanced accuracy of "
                + withInterval(best)
                + ".";
    return lead
        + (behind.isEmpty()
            ? ""
            : " Behind "
                + (tied.size() == 1 ? "it" : "them")
                + (behind.stream().allMatch(shown) ? ", by a paired test: " : ": ")
                + listed(behind)
                + ".")
        + (unclear.isEmpty()
            ? ""
            : " Lower, though a paired test shows no difference: " + listed(unclear) + ".")
        + " Guessing gives "
        + Numbers.percent(best.chance())
        + (unproven.isEmpty()
            ? "."
            : ", which "
                + listed(unproven)
                + (unproven.size() == 1 ? " is" : " are")
                + " not shown to beat.")
        + (best.intervalOver() == 0 && evaluation.unit().equals(Factors.PLACE)
            ? " With so few places, that says little of another."
            : "")
        + (means.stream().map(Evaluation.Mean::pairs).distinct().count() > 1
            ? " The methods were scored on different pairs, so they cannot be ranked fairly."
            : "")
        + (samePlaces(evaluation)
            ? " Each of these pairs trains and tests in the same place, so a method may be telling"
                + " positions apart, not devices."
            : "");
  }

  private static String whyTied(
      Headline headline, List<Evaluation.Mean> tied, Map<String, Comparison> tests) {
    String best = tied.get(0).method();
    List<Comparison> own =
        tied.stream()
            .skip(1)
            .map(mean -> tests.get(mean.method()))
            .filter(Objects::nonNull)
            .toList();
    if (own.size() < tied.size() - 1) {
      return "their 95% intervals overlap" + (tied.size() > 2 ? " that of " + best : "") + ".";
    }
    return "a paired test over "
        + headline.values(own.get(0).over())
        + " shows no difference between "
        + best
        + " and "
        + (own.size() > 2
            ? "the others"
            : Words.listed(own.stream().map(Verdict::withP).toList(), "or"))
        + ".";
  }

  private static String withP(Comparison test) {
    String plain = Numbers.probability(test.pValue());
    String corrected = Numbers.probability(test.pHolm());
    return test.method()
        + " (p = "
        + plain
        + (plain.equals(corrected) ? ")" : ", or " + corrected + " corrected)");
  }

  private static String withoutHeadline(Evaluation evaluation) {
    List<String> differing = evaluation.differing();
    if (differing.isEmpty()) {
      return "There is no headline: every score here is within one condition, so none shows whether"
          + " a method tells devices apart, or only their positions. To find out, train in"
          + " one place and test in another.";
    }
    return "There is no headline, because no pair of training and test differs in "
        + evaluation.across()
        + ". They differ only in "
        + Words.listed(differing, "and")
        + ". To score that, add "
        + Words.listed(differing.stream().map(factor -> "--across " + factor).toList(), "or")
        + "."
        + (differing.contains(Factors.PLACE)
            ? ""
            : " Scores from one place cannot show whether a method tells devices apart, or only"
                + " their positions.");
  }

  private static boolean samePlaces(Evaluation evaluation) {
    return evaluation.headlineScores().stream()
        .noneMatch(score -> score.differs().contains(Factors.PLACE));
  }

  private static boolean holdsUp(Evaluation.Mean mean) {
    return mean.balancedAccuracyInterval().low() > mean.chance();
  }

  private static String withInterval(Evaluation.Mean mean) {
    return Numbers.percent(mean.balancedAccuracy())
        + " ("
        + Numbers.percent(mean.balancedAccuracyInterval())
        + ")";
  }

  private static String listed(List<Evaluation.Mean> means) {
    return Words.listed(
        means.stream()
            .map(mean -> mean.method() + " (" + Numbers.percent(mean.balancedAccuracy()) + ")")
            .toList(),
        "and");
  }
}
