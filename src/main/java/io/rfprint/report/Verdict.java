package io.rfprint.report;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Comparison;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which method holds up when the chosen factor changes, in a few sentences. */
public final class Verdict {
  private Verdict() {}

  /**
   * A method holds up if the interval of its balanced accuracy lies above what guessing gives. What
   * a check has found, and how forgers fared, comes before the ranking, which then only says how
   * the methods score.
   */
  public static String of(Evaluation evaluation) {
    Headline headline = new Headline(evaluation);
    List<String> first = new ArrayList<>(forgers(headline));
    if (!headline.faults().isEmpty()) {
      first.addAll(0, headline.faults());
      first.add(0, "These scores may mislead.");
    }
    String answer =
        headline.exists() ? ranking(headline, first.isEmpty()) : withoutHeadline(evaluation);
    return Stream.of(first, List.of(answer), headline.disclaimers())
        .flatMap(List::stream)
        .collect(Collectors.joining(" "));
  }

  /** Sentences on each method's most successful forger, since one that passes is enough. */
  private static List<String> forgers(Headline headline) {
    List<Forgery> all = headline.evaluation().forgeries();
    if (all.isEmpty()) {
      return List.of();
    }
    Map<String, Forgery> worst = new LinkedHashMap<>();
    all.stream()
        .sorted(Comparator.comparingDouble(Forgery::acceptance).reversed())
        .forEach(forgery -> worst.putIfAbsent(forgery.method(), forgery));
    List<String> rates =
        worst.values().stream()
            .map(forgery ->
                Numbers.errorRate(forgery.acceptance())
                    + " under "
                    + forgery.method()
                    + " (the victim "
                    + Numbers.percent(forgery.victimAcceptance())
                    + ")")
            .toList();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        (all.size() > worst.size() ? "The most successful forger" : "The forger")
            + " passes as its victim at a rate of "
            + Words.listed(rates, "and")
            + ".");
    List<String> spared =
        worst.values().stream()
            .filter(forgery -> !forgery.attacked())
            .map(Forgery::method)
            .toList();
    if (!spared.isEmpty()) {
      sentences.add(
          "rfprint's forger does not attack "
              + Words.listed(spared, "or")
              + ", so a low rate there does not show safety.");
    }
    List<String> untried =
        headline.methods().stream().filter(method -> !worst.containsKey(method)).toList();
    if (!untried.isEmpty()) {
      sentences.add("No forger was tried on " + Words.listed(untried, "or") + ".");
    }
    sentences.add("The other scores are of honest devices only.");
    return List.copyOf(sentences);
  }

  private static String ranking(Headline headline, boolean sound) {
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
                + verb(sound, true, tied.size() < means.size())
                + headline.scope()
                + ", by balanced accuracy; "
                + whyTied(headline, tied, tests)
            : best.method()
                + verb(sound, false, means.size() > 1 && best.equals(means.get(0)))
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
            : "");
  }

  private static String verb(boolean sound, boolean several, boolean ahead) {
    String ending = several ? "" : "s";
    return sound
        ? " hold" + ending + (ahead ? " up best " : " up ")
        : " score" + ending + (ahead ? " highest " : " above chance ");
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
