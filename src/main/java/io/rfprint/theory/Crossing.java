package io.rfprint.theory;

import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The SNRs at which a method passes RAW for good, when the channel changes. Each is null if that
 * does not happen between 10 and 40 dB.
 *
 * @param closedFormDb by the closed forms' silhouette score, of two devices
 * @param silhouetteDb by the simulated silhouette score of ten devices
 * @param accuracyDb by their simulated accuracy
 */
public record Crossing(
    Scenario scenario,
    String method,
    @Nullable Double closedFormDb,
    @Nullable Double silhouetteDb,
    @Nullable Double accuracyDb) {
  /** The headings of {@link #cells}. */
  public static final List<String> COLUMNS =
      List.of("scenario", "method", "closed forms", "simulated silhouette", "simulated accuracy");

  /** What a reader must know beside them. */
  public static final String NOTE =
      "Each method passes RAW at these SNRs. The simulated ones are for ten devices, and are"
          + " interpolated between the simulation's steps. The closed forms are for the silhouette"
          + " score of two, and are rough below 20 dB. SNR is one over the noise's variance here."
          + " If the paper means one over its standard deviation, each of these figures halves.";

  private static final List<Double> FINE_DB = Quantity.span(10, 40, 0.5, 100).orElseThrow();

  static List<Crossing> of(Reproduction.Outcome ten) {
    List<Crossing> crossings = new ArrayList<>();
    for (Scenario scenario : List.of(Scenario.IID, Scenario.NON)) {
      for (String method : List.of("rc", "pc", "cr", "sl")) {
        crossings.add(
            new Crossing(
                scenario,
                method,
                passesRaw(method, FINE_DB, (name, snrDb) -> closedForm(name, scenario, snrDb)),
                simulated(ten, scenario, method, Simulation.Result::silhouette),
                simulated(ten, scenario, method, Simulation.Result::accuracy)));
      }
    }
    return crossings;
  }

  /** As a row of a table. */
  public List<String> cells() {
    return Stream.concat(
            Stream.of(scenario.toString(), method),
            Stream.of(closedFormDb, silhouetteDb, accuracyDb)
                .map(db -> db == null ? "none" : String.format(Locale.ROOT, "%.1f dB", db)))
        .toList();
  }

  private static double closedForm(String method, Scenario scenario, double snrDb) {
    return Objects.requireNonNull(
        ClosedForms.predict(method, scenario, snrDb, ModelParameters.PAPER).silhouette());
  }

  private static @Nullable Double simulated(
      Reproduction.Outcome outcome,
      Scenario scenario,
      String method,
      ToDoubleFunction<Simulation.Result> score) {
    return passesRaw(
        method,
        outcome.simulation().snrsDb(),
        (name, snrDb) -> score.applyAsDouble(outcome.result(name, scenario, snrDb)));
  }

  /** Along a straight line, from the last of the rising SNRs at which the method is not ahead. */
  static @Nullable Double passesRaw(
      String method, List<Double> snrsDb, ToDoubleBiFunction<String, Double> score) {
    double[] leads =
        snrsDb.stream()
            .mapToDouble(db -> score.applyAsDouble(method, db) - score.applyAsDouble("raw", db))
            .toArray();
    for (int n = leads.length - 1; n > 0 && leads[n] > 0; n--) {
      if (leads[n - 1] <= 0) {
        double step = snrsDb.get(n) - snrsDb.get(n - 1);
        return snrsDb.get(n) - step * leads[n] / (leads[n] - leads[n - 1]);
      }
    }
    return null;
  }
}
