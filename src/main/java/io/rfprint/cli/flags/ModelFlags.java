package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import io.rfprint.storage.Quantity;
import io.rfprint.theory.ClosedForms;
import io.rfprint.theory.ModelParameters;
import io.rfprint.theory.Parameter;
import io.rfprint.theory.Scenario;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import picocli.CommandLine.Option;

/** The options that {@code theory} and {@code simulate} share. */
@API(status = INTERNAL)
public final class ModelFlags {
  @Option(
      names = "--snr",
      paramLabel = "DB",
      defaultValue = "10:40:5",
      description = "SNRs as a list or from:to:step. Default: ${DEFAULT-VALUE}.")
  private String snr;

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "M",
      description = "Default: raw,sl,cr,pc,rc.")
  private List<String> methods = List.of();

  @Option(
      names = "--scenario",
      split = ",",
      paramLabel = "S",
      description =
          "The test channel: det (the same), iid (a new one) or non (another kind). Default: all.")
  private List<String> scenarios = List.of();

  @Option(
      names = "--param",
      paramLabel = "NAME=V",
      description =
          "x, f_ra, f_ta, f_ru, f_tu_l, eta, mu_h, sigma_h, mu_h_non, sigma_h_non, mu_u, sigma_u,"
              + " mu_s, sigma_s. Default: the paper's.")
  private List<String> parameters = List.of();

  public List<Double> snrsDb() {
    return DecibelList.parse("--snr", snr);
  }

  public List<String> methods() {
    return methods.isEmpty()
        ? ClosedForms.METHODS
        : methods.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).distinct().toList();
  }

  public List<Scenario> scenarios(Scenario... usual) {
    return scenarios.isEmpty()
        ? List.of(usual)
        : scenarios.stream().map(Scenario::named).distinct().toList();
  }

  public ModelParameters parameters() {
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (String setting :
        parameters.stream().flatMap(list -> Arrays.stream(list.split(",", -1))).toList()) {
      String[] parts = setting.split("=", 2);
      OptionalDouble value =
          parts.length == 2 ? Quantity.NUMBER.parse(parts[1]) : OptionalDouble.empty();
      if (value.isEmpty()) {
        throw new BadInputException(
            "--param: write NAME=NUMBER, such as sigma_h=0.2, not \"" + setting + "\".");
      }
      if (values.put(Parameter.named(parts[0]), value.getAsDouble()) != null) {
        throw new BadInputException("--param: " + parts[0] + " is given twice.");
      }
    }
    return new ModelParameters(values);
  }

  /** A row for each SNR and a column for each method. */
  public static Table bySnr(
      List<Double> snrsDb, List<String> methods, BiFunction<String, Double, String> cell) {
    Table.Builder table =
        new Table.Builder(0, Stream.concat(Stream.of("SNR dB"), methods.stream()).toList());
    snrsDb.forEach(snrDb ->
        table.add(
            Stream.concat(
                    Stream.of(Numbers.plain(snrDb)),
                    methods.stream().map(method -> cell.apply(method, snrDb)))
                .toList()));
    return table.build();
  }
}
