package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.radio.emulated.Profile;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A Monte Carlo study. Begin with {@link #paper} and change what differs:
 *
 * <pre>{@code
 * Simulation.paper().withDevices(2).withTrials(200).run(Progress.SILENT)
 * }</pre>
 *
 * <p>Each result depends on the seed and on its own settings, and not on the number of threads or
 * on what else is simulated. Methods, scenarios and SNRs share their draws, so that they compare
 * closely.
 */
public final class Simulation {
  private static final int MOST_TRIALS = 1_000_000;
  private static final long MOST_SAMPLES_PER_SET = 200_000;

  private List<String> methods = ClosedForms.METHODS;
  private List<Scenario> scenarios = List.of(Scenario.values());
  private List<Double> snrsDb = List.of(10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0);
  private ModelParameters parameters = ModelParameters.PAPER;
  private Model model = Model.PAPER;
  private int devices = 10;
  private int trials = 1000;
  private int trainSamples = 100;
  private int testSamples = 100;
  private long seed = 1;

  /**
   * The channel and the fingerprints.
   *
   * @param multipath a TGn profile, for complex channels of unit power; null for the paper's real
   *     Gaussian ones
   * @param channelPerSample false if one channel serves a whole set, and all its devices
   * @param smooth whether a fingerprint is six cosines across the band, not independent values
   */
  public record Model(@Nullable Profile multipath, boolean channelPerSample, boolean smooth) {
    public static final Model PAPER = new Model(null, false, false);

    @Override
    public String toString() {
      return (multipath == null
              ? "the paper's real Gaussian channel"
              : "complex TGn " + multipath + " multipath")
          + (channelPerSample ? ", drawn for each sample" : ", drawn once for each set")
          + (smooth ? "; smooth fingerprints" : "; fingerprints independent across subcarriers");
    }
  }

  /**
   * Means over the trials. The standard errors are null after a single trial.
   *
   * @param power that the device sent in the test set, relative to an ordinary preamble's
   */
  public record Result(
      String method,
      Scenario scenario,
      double snrDb,
      int devices,
      double silhouette,
      @Nullable Double silhouetteStderr,
      double accuracy,
      @Nullable Double accuracyStderr,
      double power) {}

  private Simulation() {}

  /** Ten devices, 1,000 trials, 100 training and 100 test samples each, 10 to 40 dB. */
  public static Simulation paper() {
    return new Simulation();
  }

  public Simulation withMethods(List<String> names) {
    return changed(copy ->
        copy.methods =
            distinct(names.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).toList()));
  }

  public Simulation withScenarios(List<Scenario> chosen) {
    return changed(copy -> copy.scenarios = distinct(chosen));
  }

  /** SNR is 1/σ_N². */
  public Simulation withSnrsDb(List<Double> chosen) {
    chosen.forEach(ClosedForms::noisePower);
    return changed(copy -> copy.snrsDb = distinct(chosen));
  }

  public Simulation withParameters(ModelParameters chosen) {
    return changed(copy -> copy.parameters = chosen);
  }

  public Simulation withModel(Model chosen) {
    return changed(copy -> copy.model = chosen);
  }

  public Simulation withDevices(int count) {
    return changed(copy -> copy.devices = within("devices", count, 2, MOST_SAMPLES_PER_SET));
  }

  public Simulation withTrials(int count) {
    return changed(copy -> copy.trials = within("trials", count, 1, MOST_TRIALS));
  }

  /** For each device. */
  public Simulation withSamples(int train, int test) {
    return changed(copy -> {
      copy.trainSamples = within("training samples", train, 2, MOST_SAMPLES_PER_SET);
      copy.testSamples = within("test samples", test, 1, MOST_SAMPLES_PER_SET);
    });
  }

  public Simulation withSeed(long chosen) {
    return changed(copy -> copy.seed = chosen);
  }

  /** On all cores. The results are by scenario, then method, then SNR. */
  public List<Result> run(Progress progress) {
    return run(Runtime.getRuntime().availableProcessors(), progress);
  }

  public List<Result> run(int threads, Progress progress) {
    within("threads", threads, 1, 1024);
    within(
        "devices times samples",
        (long) devices * Math.max(trainSamples, testSamples),
        1,
        MOST_SAMPLES_PER_SET);
    return new Trials(this).run(threads, progress);
  }

  /** Where a curve of rising SNR first reaches that accuracy, by linear interpolation. */
  public static OptionalDouble snrFor(List<Result> curve, double accuracy) {
    for (int n = 0; n < curve.size(); n++) {
      Result here = curve.get(n);
      Result before = curve.get(Math.max(0, n - 1));
      if (here.accuracy >= accuracy) {
        return OptionalDouble.of(
            n == 0
                ? here.snrDb
                : here.snrDb
                    - (here.snrDb - before.snrDb)
                        * (here.accuracy - accuracy)
                        / (here.accuracy - before.accuracy));
      }
    }
    return OptionalDouble.empty();
  }

  public List<String> methods() {
    return methods;
  }

  public List<Scenario> scenarios() {
    return scenarios;
  }

  public List<Double> snrsDb() {
    return snrsDb;
  }

  public ModelParameters parameters() {
    return parameters;
  }

  public Model model() {
    return model;
  }

  public int devices() {
    return devices;
  }

  public int trials() {
    return trials;
  }

  public int trainSamples() {
    return trainSamples;
  }

  public int testSamples() {
    return testSamples;
  }

  public long seed() {
    return seed;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d devices, %,d trials, %d training and %d test samples each, seed %d; %s",
        devices,
        trials,
        trainSamples,
        testSamples,
        seed,
        model);
  }

  private Simulation changed(Consumer<Simulation> change) {
    Simulation copy = new Simulation();
    copy.methods = methods;
    copy.scenarios = scenarios;
    copy.snrsDb = snrsDb;
    copy.parameters = parameters;
    copy.model = model;
    copy.devices = devices;
    copy.trials = trials;
    copy.trainSamples = trainSamples;
    copy.testSamples = testSamples;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }

  private static <T> List<T> distinct(List<T> items) {
    if (items.isEmpty()) {
      throw new BadInputException("a simulation needs at least one method, scenario and SNR.");
    }
    return items.stream().distinct().toList();
  }

  private static int within(String what, long count, long least, long most) {
    if (count < least || count > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "%s must be from %,d to %,d, not %,d.", what, least, most, count));
    }
    return (int) count;
  }
}
