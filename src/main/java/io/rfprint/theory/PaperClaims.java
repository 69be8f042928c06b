package io.rfprint.theory;

import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Method;
import io.rfprint.storage.Quantity;
import io.rfprint.theory.Claim.Comparison;
import io.rfprint.theory.Claim.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The rankings that the paper states in sections V to VII. */
final class PaperClaims {
  private static final double ANY = 1000;

  /** Where the paper says only "the high SNR region", it is taken to begin here. */
  private static final double HIGH_SNR_DB = 35;

  private final Reproduction results;
  private final List<Claim> claims = new ArrayList<>();

  private PaperClaims(Reproduction results) {
    this.results = results;
  }

  /** The claims by the evidence that they are held against, in the paper's order. */
  static Map<String, List<Claim>> check(Reproduction results) {
    Map<String, List<Claim>> byBasis = new LinkedHashMap<>();
    byBasis.put("in the closed forms", gather(results, PaperClaims::closedForms));
    byBasis.put("in simulation", gather(results, PaperClaims::simulations));
    byBasis.put(
        "in our emulated lab, which stands in for the authors' real one",
        gather(results, PaperClaims::lab));
    return byBasis;
  }

  private static List<Claim> gather(Reproduction results, Consumer<PaperClaims> part) {
    PaperClaims paper = new PaperClaims(results);
    part.accept(paper);
    return paper.claims;
  }

  private void simulations() {
    figure2();
    stochastic("figure 3", Scenario.IID);
    stochastic("figure 4", Scenario.NON);
    accuracies();
  }

  private void closedForms() {
    for (Scenario scenario : Scenario.values()) {
      MethodOrder theory =
          bySnr(
              -ANY,
              ANY,
              (method, snrDb) ->
                  new Estimate(
                      method,
                      Objects.requireNonNull(
                          ClosedForms.predict(method, scenario, snrDb, ModelParameters.PAPER)
                              .silhouette()),
                      0));
      add("section V, " + scenario, "closed forms: RC > PC > CR > SL", order(theory));
      if (scenario == Scenario.DET) {
        add("section V, det", "closed forms: RAW > RC", theory.above("raw", "rc"));
      }
    }
  }

  private void figure2() {
    for (Reproduction.Outcome outcome : List.of(results.two(), results.ten())) {
      MethodOrder silhouette = simulated(outcome, Scenario.DET, false, -ANY, ANY);
      String where = "figure 2" + panel(outcome);
      add(where, "RAW has the highest silhouette score", silhouette.highest("raw"));
      add(where, "SL has the lowest", silhouette.lowest("sl"));
      add(where, "RC is above PC", silhouette.above("rc", "pc"));
    }
    add("figure 2c", "RAW is the most accurate", accuracy(Scenario.DET, -ANY, ANY).highest("raw"));
    add("figure 2c", "SL is the least accurate", accuracy(Scenario.DET, -ANY, ANY).lowest("sl"));
    add(
        "figure 2c",
        "from 10 to 20 dB, RC is more accurate than CR and PC",
        accuracy(Scenario.DET, 10, 20).above("rc", "cr pc"));
  }

  private void stochastic(String figure, Scenario scenario) {
    for (Reproduction.Outcome outcome : List.of(results.two(), results.ten())) {
      MethodOrder silhouette = simulated(outcome, scenario, false, 15, 35);
      String where = figure + panel(outcome);
      add(where, "from 15 to 35 dB, RC has the highest silhouette score", silhouette.highest("rc"));
      add(where, "from 15 to 35 dB, RAW has the lowest", silhouette.lowest("raw"));
      add(
          where,
          "from 15 to 35 dB, PC > CR > SL",
          MethodOrder.both(silhouette.above("pc", "cr"), silhouette.above("cr", "sl")));
    }
  }

  private void accuracies() {
    add(
        "figure 3b",
        "at 25 dB, SL has a higher silhouette score than RAW",
        simulated(results.ten(), Scenario.IID, false, 25, 25).above("sl", "raw"));
    add(
        "figure 3c",
        "at 25 dB, RAW is yet more accurate than SL",
        accuracy(Scenario.IID, 25, 25).above("raw", "sl"));
    MethodOrder iid = accuracy(Scenario.IID, HIGH_SNR_DB, ANY);
    MethodOrder non = accuracy(Scenario.NON, HIGH_SNR_DB, ANY);
    add(
        "figure 3c",
        "at high SNR, RAW is the least accurate, and short of 100%",
        iid.lowest("raw"));
    add(
        "figure 4c",
        "from 10 to 20 dB, RC is the most accurate",
        accuracy(Scenario.NON, 10, 20).highest("rc"));
    add(
        "figure 4c",
        "at high SNR, SL, CR, PC and RC reach 100% (taken as 99.5%)",
        non.between(0.995, "sl cr pc rc", ANY));
    add(
        "figure 4c",
        "at high SNR, RAW stays around 80% (taken as 75 to 85%)",
        non.between(0.75, "raw", 0.85));
    MethodOrder raw =
        new MethodOrder(
            non.places(),
            (scenario, place) -> {
              Estimate estimate =
                  (scenario.equals("iid") ? iid : non).estimate().apply("raw", place);
              return new Estimate(scenario, estimate.value(), estimate.error());
            });
    add(
        "figure 4c",
        "at high SNR, RAW is less accurate than in figure 3c",
        raw.above("iid", "non"));
  }

  private void lab() {
    for (boolean accuracy : List.of(false, true)) {
      String score = accuracy ? "accuracy" : "silhouette score";
      add(
          "figure 5",
          "SL has the lowest " + score,
          measured(accuracy, "los → los", "nlos → nlos").lowest("sl"));
      if (accuracy) {
        baselines("figure 6a", "los → los", "nlos → nlos");
        baselines("figure 6b", "los → nlos", "nlos → los");
      }
      MethodOrder there = measured(accuracy, "los → nlos");
      MethodOrder back = measured(accuracy, "nlos → los");
      add("figure 7a", "RC has the highest " + score, there.highest("rc"));
      add("figure 7a", "RAW has the lowest " + score, there.lowest("raw"));
      add("figure 7b", "RC has a higher " + score + " than CR and PC", back.above("rc", "cr pc"));
      add(
          "figure 7b",
          "RAW has a lower " + score + " than CR, PC and RC",
          back.above("cr pc rc", "raw"));
    }
    add(
        "figure 7b",
        "SL has the lowest silhouette score",
        measured(false, "nlos → los").lowest("sl"));
    add(
        "figure 7b",
        "SL is yet more accurate than RAW and CR",
        measured(true, "nlos → los").above("sl", "raw cr"));
    Correlation line = results.lab().evaluation().correlation();
    claims.add(
        new Claim(
            "figure 8",
            "silhouette score and accuracy correlate, with p < 0.05",
            line != null && line.r() > 0 && line.pValue() < 0.05
                ? Claim.Verdict.HOLDS
                : Claim.Verdict.FAILS,
            Objects.toString(line, "no line can be fitted")));
  }

  private void add(String where, String statement, List<Comparison> comparisons) {
    claims.add(Claim.of(where, statement, comparisons));
  }

  private static List<Comparison> order(MethodOrder ranking) {
    return MethodOrder.both(
        ranking.above("rc", "pc"),
        MethodOrder.both(ranking.above("pc", "cr"), ranking.above("cr", "sl")));
  }

  private static String panel(Reproduction.Outcome outcome) {
    return outcome.simulation().devices() == 2 ? "a" : "b";
  }

  private MethodOrder accuracy(Scenario scenario, double fromDb, double toDb) {
    return simulated(results.ten(), scenario, true, fromDb, toDb);
  }

  private MethodOrder simulated(
      Reproduction.Outcome outcome,
      Scenario scenario,
      boolean accuracy,
      double fromDb,
      double toDb) {
    return bySnr(
        fromDb,
        toDb,
        (method, snrDb) -> {
          Simulation.Result result = outcome.result(method, scenario, snrDb);
          return new Estimate(
              method,
              accuracy ? result.accuracy() : result.silhouette(),
              Objects.requireNonNull(
                  accuracy ? result.accuracyStderr() : result.silhouetteStderr()));
        });
  }

  private MethodOrder bySnr(
      double fromDb, double toDb, BiFunction<String, Double, Estimate> estimate) {
    Map<String, Double> places = new LinkedHashMap<>();
    results.ten().simulation().snrsDb().stream()
        .filter(snrDb -> snrDb >= fromDb && snrDb <= toDb)
        .forEach(snrDb -> places.put(Quantity.DECIBELS.format(snrDb), snrDb));
    return new MethodOrder(
        List.copyOf(places.keySet()),
        (method, place) -> estimate.apply(method, Objects.requireNonNull(places.get(place))));
  }

  private void baselines(String where, String... pairs) {
    List<Method> others = results.baselines().methods().subList(1, 3);
    add(
        where,
        "RC is more accurate than "
            + others.stream()
                .map(method -> method.name() + " with " + method.training().name())
                .collect(Collectors.joining(" and ")),
        measured(results.baselines(), true, pairs)
            .above("rc", others.stream().map(Method::name).collect(Collectors.joining(" "))));
  }

  private MethodOrder measured(boolean accuracy, String... pairs) {
    return measured(results.lab(), accuracy, pairs);
  }

  private static MethodOrder measured(Study study, boolean accuracy, String... pairs) {
    return new MethodOrder(
        List.of(pairs),
        (method, pair) -> {
          Score score =
              study.evaluation().scores().stream()
                  .filter(
                      s -> s.method().equals(method) && pair.equals(s.train() + " → " + s.test()))
                  .findFirst()
                  .orElseThrow();
          Interval interval = accuracy ? score.accuracyInterval() : score.silhouetteInterval();
          return new Estimate(
              method,
              accuracy ? score.accuracy() : score.silhouette(),
              (interval.high() - interval.low()) / 2 / Interval.STANDARD_ERRORS);
        });
  }
}
