package io.rfprint.report;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Evaluation;
import java.util.List;

/** Which method holds up when the chosen factor changes, in a few sentences. */
public final class Verdict {
  private Verdict() {}

  /** A method holds up if the interval of its balanced accuracy lies above what guessing gives. */
  public static String of(Evaluation evaluation) {
    Headline headline = new Headline(evaluation);
    if (!headline.exists()) {
      return withoutHeadline(evaluation);
    }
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
    List<Evaluation.Mean> tied =
        holding.stream()
            .filter(
                mean -> mean.balancedAccuracyInterval().overlaps(best.balancedAccuracyInterval()))
            .toList();
    List<Evaluation.Mean> behind = holding.stream().filter(mean -> !tied.contains(mean)).toList();
    List<Evaluation.Mean> unproven = means.stream().filter(mean -> !holdsUp(mean)).toList();
    String lead =
        tied.size() > 1
            ? listed(tied)
                + (tied.size() < means.size() ? " hold up best " : " hold up ")
                + headline.scope()
                + ", by balanced accuracy; their 95% intervals overlap"
                + (tied.size() > 2 ? " that of " + best.method() : "")
                + "."
            : best.method()
                + (means.size() > 1 && best.equals(means.get(0)) ? " holds up best " : " holds up ")
                + headline.scope()
                + ", with a balanced accuracy of "
                + withInterval(best)
                + ".";
    return lead
        + (behind.isEmpty()
            ? ""
            : " Behind " + (tied.size() == 1 ? "it: " : "them: ") + listed(behind) + ".")
        + " Guessing gives "
        + Numbers.percent(best.chance())
        + (unproven.isEmpty()
            ? "."
            : ", which "
                + listed(unproven)
                + (unproven.size() == 1 ? " is" : " are")
                + " not shown to beat.")
        + (best.intervalOver() == 0 && evaluation.across().equals(Factors.PLACE)
            ? " With so few places, that says little of another."
            : "")
        + (means.stream().map(Evaluation.Mean::pairs).distinct().count() > 1
            ? " The methods were scored on different pairs, so they cannot be ranked fairly."
            : "")
        + (samePlaces(evaluation)
            ? " No pair here differs in place, so a method may be telling positions apart, not"
                + " devices."
            : "");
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
    return !evaluation.across().equals(Factors.CONDITION)
        && evaluation.headlineScores().stream()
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
