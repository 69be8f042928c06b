package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Protocol;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.Quantity;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Our counterparts of the paper's results: two simulations, and the scores of a lab like its own.
 */
public record Reproduction(Outcome two, Outcome ten, Study lab, Study baselines) {
  /** How many frames DoLoS averages in figure 6. The paper does not say. */
  private static final String DOLOS = "dolos:frames=5";

  /** A simulation with its results. */
  public record Outcome(Simulation simulation, List<Simulation.Result> results) {
    Simulation.Result result(String method, Scenario scenario, double snrDb) {
      return results.stream()
          .filter(r -> r.method().equals(method) && r.scenario() == scenario && r.snrDb() == snrDb)
          .findFirst()
          .orElseThrow();
    }
  }

  /**
   * Simulates two and ten devices from 10 to 40 dB.
   *
   * @param lab a campaign with the conditions {@code los} and {@code nlos}, such as the demo's
   * @param trials at least 2; the paper has 1,000
   * @param networks whether WL and DoLoS get their networks, which must be installed, or LDA
   */
  public static Reproduction run(
      Dataset lab, int trials, boolean fineSteps, boolean networks, Progress progress) {
    if (trials < 2) {
      throw new BadInputException("a ranking needs standard errors, and so at least 2 trials.");
    }
    Study study = study(lab, ClosedForms.METHODS.stream().map(Methods::named).toList(), progress);
    Study baselines =
        study(
            lab,
            List.of(
                Methods.named("rc"),
                Methods.configure(
                    Methods.named("wl"), "classifier", networks ? "inception" : "lda"),
                Methods.configure(Methods.named(DOLOS), "classifier", networks ? "cnn" : "lda")),
            progress);
    Simulation ten =
        Simulation.paper()
            .withTrials(trials)
            .withSnrsDb(Quantity.span(10, 40, fineSteps ? 2.5 : 5, 100).orElseThrow());
    Simulation two = ten.withDevices(2);
    return new Reproduction(
        new Outcome(two, two.run(progress)), new Outcome(ten, ten.run(progress)), study, baselines);
  }

  private static Study study(Dataset lab, List<Method> methods, Progress progress) {
    List<String> conditions = List.of("los", "nlos");
    return Study.of(lab, new Protocol(methods, conditions, conditions, false), progress);
  }

  /** Each of the paper's stated rankings, in its order. */
  public List<Claim> claims() {
    return PaperClaims.check(this).values().stream().flatMap(List::stream).toList();
  }

  /** Their verdicts in the closed forms, in simulation and in the lab, which weigh differently. */
  public List<Tally> tallies() {
    return PaperClaims.check(this).entrySet().stream()
        .map(basis -> Tally.of(basis.getKey(), basis.getValue()))
        .toList();
  }

  /** The {@link #tallies} as a sentence. */
  public String tally() {
    return tallies().stream()
        .map(Tally::toString)
        .collect(Collectors.joining("; ", "Of the paper's stated rankings, ", "."));
  }

  /** Where each method passes RAW, once the channel changes. */
  public List<Crossing> crossings() {
    return Crossing.of(ten);
  }
}
