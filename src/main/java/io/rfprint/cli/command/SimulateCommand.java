package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.ModelFlags;
import io.rfprint.cli.print.Console;
import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Correlation;
import io.rfprint.radio.emulated.Profile;
import io.rfprint.report.Numbers;
import io.rfprint.report.Report;
import io.rfprint.report.Table;
import io.rfprint.storage.Spelling;
import io.rfprint.theory.Parameter;
import io.rfprint.theory.Scenario;
import io.rfprint.theory.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint simulate}. */
@Command(
    name = "simulate",
    header = "Run the paper's Monte Carlo study.",
    description =
        "Gives silhouette scores and LDA's accuracy with their standard errors. The same seed gives"
            + " the same numbers on any number of threads. See docs/theory.md.")
@API(status = INTERNAL)
public final class SimulateCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private ModelFlags model;

  @Option(
      names = "--devices",
      paramLabel = "N",
      defaultValue = "10",
      description = "Default: ${DEFAULT-VALUE}.")
  private int devices;

  @Option(
      names = "--trials",
      paramLabel = "N",
      defaultValue = "1000",
      description = "Default: ${DEFAULT-VALUE}.")
  private int trials;

  @Option(
      names = "--train-samples",
      paramLabel = "N",
      defaultValue = "100",
      description = "For each device. Default: ${DEFAULT-VALUE}.")
  private int trainSamples;

  @Option(
      names = "--test-samples",
      paramLabel = "N",
      defaultValue = "100",
      description = "For each device. Default: ${DEFAULT-VALUE}.")
  private int testSamples;

  @Option(
      names = "--channel",
      paramLabel = "C",
      defaultValue = "gaussian",
      description =
          "gaussian, the paper's real-valued channel and the default; or complex TGn multipath B,"
              + " C, D or E, by default from LOS to NLOS (non).")
  private String channel;

  @Option(
      names = "--channel-per",
      paramLabel = "WHAT",
      description = "Draw a channel for each set or each sample. Default: set; with TGn, sample.")
  private @Nullable String channelPer;

  @Option(
      names = "--fingerprint",
      paramLabel = "F",
      defaultValue = "white",
      description = "white, independent across subcarriers and the default; or smooth.")
  private String fingerprint;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Also write a report, with its charts in F-figures/.")
  private @Nullable Path report;

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;

  private record Document(
      String source,
      String settings,
      Map<Parameter, Double> parameters,
      List<Simulation.Result> results,
      @Nullable Correlation correlation) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Simulation simulation = simulation();
    if (report != null) {
      Report.requireWritable(report, force.overwrite());
    }
    List<Simulation.Result> results = simulation.run(threads, console);
    Correlation correlation =
        Correlation.of(results, Simulation.Result::silhouette, Simulation.Result::accuracy);
    Document document =
        new Document(
            "simulated",
            simulation.toString(),
            simulation.parameters().values(),
            results,
            correlation);
    if (json) {
      main.results().json(document);
    } else {
      console.println("SIMULATED: " + simulation + ".");
      simulation.scenarios().forEach(scenario -> print(simulation, scenario, results, console));
      if (correlation != null) {
        console.println("\nSilhouette score against accuracy: " + correlation + ".");
      }
    }
    if (report != null) {
      main.results()
          .save(Report.of(simulation, results), document, report, force.overwrite(), json);
    }
    return 0;
  }

  private Simulation simulation() {
    String kind =
        Spelling.choose(
            "channel",
            channel.replaceFirst("(?i)^tgn[-_ :]?", ""),
            List.of("gaussian", "B", "C", "D", "E"));
    Profile profile = kind.equals("gaussian") ? null : Profile.valueOf(kind);
    boolean perSample =
        channelPer == null
            ? profile != null
            : Spelling.choose("--channel-per", channelPer, List.of("set", "sample"))
                .equals("sample");
    return Simulation.paper()
        .withModel(
            new Simulation.Model(
                profile,
                perSample,
                Spelling.choose("fingerprint", fingerprint, List.of("white", "smooth"))
                    .equals("smooth")))
        .withMethods(model.methods())
        .withScenarios(
            profile == null ? model.scenarios(Scenario.values()) : model.scenarios(Scenario.NON))
        .withSnrsDb(model.snrsDb())
        .withParameters(model.parameters())
        .withDevices(devices)
        .withTrials(trials)
        .withSamples(trainSamples, testSamples)
        .withSeed(seed);
  }

  private static void print(
      Simulation simulation, Scenario scenario, List<Simulation.Result> results, Console console) {
    BiFunction<String, Double, Simulation.Result> find =
        (method, snrDb) ->
            results.stream()
                .filter(r ->
                    r.method().equals(method) && r.scenario() == scenario && r.snrDb() == snrDb)
                .findFirst()
                .orElseThrow();
    console.println(
        "\n"
            + scenario
            + " (tested in "
            + scenario.description()
            + "), silhouette score ± standard error:");
    console.print(
        ModelFlags.bySnr(
            simulation.snrsDb(),
            simulation.methods(),
            find.andThen(
                r -> Numbers.fixed(r.silhouette(), 3) + error(r.silhouetteStderr(), 1, 3))));
    console.println("\n" + scenario + ", accuracy:");
    console.print(
        ModelFlags.bySnr(
            simulation.snrsDb(),
            simulation.methods(),
            find.andThen(r -> Numbers.percent(r.accuracy()) + error(r.accuracyStderr(), 100, 1))));
    console.println("\n" + scenario + ", power sent over a preamble's, in dB:");
    console.print(
        ModelFlags.bySnr(
            List.of(Collections.max(simulation.snrsDb())),
            simulation.methods(),
            find.andThen(r -> Table.format("%+.1f", Decibels.ofPower(r.power())))));
  }

  private static String error(@Nullable Double standardError, double unit, int decimals) {
    return standardError == null ? "" : " ±" + Numbers.fixed(unit * standardError, decimals);
  }
}
