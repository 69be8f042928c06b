package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Protocol;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Methods;
import io.rfprint.storage.Quantity;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Our counterparts of the paper's results: two simulations, and the scores of a lab like its own.
 */
public record Reproduction(Outcome two, Outcome ten, Study lab) {
  /** A simulation with its results. */
  public record Outcome(Simulation simulation, List<Simulation.Result> results) {}

  /**
   * Simulates two and ten devices from 10 to 40 dB.
   *
   * @param lab a campaign with the conditions {@code los} and {@code nlos}, such as the demo's
   * @param trials at least 2; the paper has 1,000
   */
  public static Reproduction run(Dataset lab, int trials, boolean fineSteps, Progress progress) {
    if (trials < 2) {
      throw new BadInputException("a ranking needs standard errors, and so at least 2 trials.");
    }
    Study study =
        Study.of(
            lab,
            new Protocol(
                ClosedForms.METHODS.stream().map(Methods::named).toList(),
                List.of("los", "nlos"),
                List.of("los", "nlos"),
                0),
            progress);
    Simulation ten =
        Simulation.paper()
            .withTrials(trials)
            .withSnrsDb(Quantity.span(10, 40, fineSteps ? 2.5 : 5, 100).orElseThrow());
    Simulation two = ten.withDevices(2);
    return new Reproduction(
        new Outcome(two, two.run(progress)), new Outcome(ten, ten.run(progress)), study);
  }

  /** Each of the paper's stated rankings, in its order. */
  public List<Claim> claims() {
    return PaperClaims.check(this);
  }

  /** How many of them hold, as a sentence. */
  public String tally() {
    List<Claim.Verdict> verdicts = claims().stream().map(Claim::verdict).toList();
    return String.format(
        Locale.ROOT,
        "Of the paper's %d stated rankings, %d hold, %d fail, and the errors leave %d undecided.",
        verdicts.size(),
        Collections.frequency(verdicts, Claim.Verdict.HOLDS),
        Collections.frequency(verdicts, Claim.Verdict.FAILS),
        Collections.frequency(verdicts, Claim.Verdict.UNDECIDED));
  }
}
