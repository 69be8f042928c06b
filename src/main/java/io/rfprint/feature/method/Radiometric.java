package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Likelihoods;
import io.rfprint.classify.Training;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.storage.Spelling;
import io.rfprint.wifi.Symbol;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/** A transmitter's faults of modulation, from all of a frame's decoded symbols. */
@API(status = INTERNAL)
public record Radiometric(boolean scoresEvm) implements Method {
  private static final List<String> NAMES =
      List.of("image_re", "image_im", "leakage_db", "cubic", "settling", "evm_db", "symbols");

  /**
   * A real access point's image moves by 0.26% between recordings, and a B210's leakage by some
   * decibels between calibrations. The others are assumed.
   */
  private static final List<Double> LEAST_SPREADS =
      List.of(0.002, 0.002, 3.0, 0.002, 0.005, 3.0, Double.POSITIVE_INFINITY);

  public Radiometric() {
    this(false);
  }

  @Override
  public String name() {
    return "radiometric";
  }

  @Override
  public String description() {
    return "The transmitter's faults of modulation, such as IQ imbalance, carrier leakage and"
        + " compression, from a frame's decoded symbols.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of();
  }

  @Override
  public Set<Input> inputs() {
    return Set.of(Input.SAMPLES, Input.SYMBOLS);
  }

  @Override
  public List<String> valueNames() {
    return NAMES;
  }

  /** The error vector magnitude mostly measures a sender's distance. */
  @Override
  public double leastSpread(int value) {
    return NAMES.get(value).equals("evm_db") && !scoresEvm
        ? Double.POSITIVE_INFINITY
        : LEAST_SPREADS.get(value);
  }

  @Override
  public List<String> settings() {
    return List.of("evm");
  }

  @Override
  public Method with(String setting, String value) {
    return new Radiometric(
        Spelling.choose("value of evm", value, List.of("listed", "scored")).equals("scored"));
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public Training training() {
    return Likelihoods.ofValues(name(), MethodCalls.leastSpreads(this));
  }

  @Override
  public double[] extract(Observation observation) {
    List<Symbol> symbols = observation.symbols();
    if (symbols.isEmpty()) {
      return NAMES.stream().mapToDouble(_ -> Double.NaN).toArray();
    }
    FrameTones frame = new FrameTones(observation.samples(), symbols);
    ModulationFit fit = new ModulationFit(frame);
    return new double[] {
      fit.image().getReal(),
      fit.image().getImaginary(),
      fit.leakageDb(),
      fit.cubic(),
      frame.settling(fit.receiverImage(), fit.receiverDc()),
      fit.evmDb(),
      symbols.size() - 1
    };
  }
}
