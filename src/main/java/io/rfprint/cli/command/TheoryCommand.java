package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ModelFlags;
import io.rfprint.cli.print.Console;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import io.rfprint.theory.ClosedForms;
import io.rfprint.theory.Parameter;
import io.rfprint.theory.Prediction;
import io.rfprint.theory.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint theory}. */
@Command(
    name = "theory",
    header = "Give the paper's closed-form silhouette scores.",
    description = "For two devices, with SNR = 1/σ². See docs/theory.md.")
@API(status = INTERNAL)
public final class TheoryCommand implements Callable<Integer> {
  private static final String UNRELIABLE =
      "the Taylor expansion does not hold at such a low SNR, or with a channel that varies so much:"
          + " the true score is lower. `rfprint simulate --devices 2` gives it.";

  @ParentCommand private Main main;
  @Mixin private ModelFlags model;

  @Option(names = "--details", description = "Also print means, variances, α and distances.")
  private boolean details;

  @Option(names = "--json", description = "Print everything as JSON.")
  private boolean json;

  private record Document(
      Map<Parameter, Double> parameters, List<Prediction> results, List<String> notes) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    List<Scenario> scenarios = model.scenarios(Scenario.values());
    List<Prediction> results =
        ClosedForms.predict(model.methods(), scenarios, model.snrsDb(), model.parameters());
    boolean doubtful = !results.stream().allMatch(Prediction::reliable);
    if (json) {
      main.results()
          .json(
              new Document(
                  model.parameters().values(),
                  results,
                  doubtful ? List.of("where reliable is false, " + UNRELIABLE) : List.of()));
      return 0;
    }
    if (details) {
      printDetails(results, console);
    } else {
      for (Scenario scenario : scenarios) {
        console.println(
            "Silhouette score in closed form, "
                + scenario
                + " (tested in "
                + scenario.description()
                + "):\n");
        console.print(
            ModelFlags.bySnr(
                model.snrsDb(),
                model.methods(),
                (method, snrDb) ->
                    silhouette(ClosedForms.predict(method, scenario, snrDb, model.parameters()))));
        console.println("");
      }
    }
    if (doubtful) {
      console.println("~ Here " + UNRELIABLE);
    }
    return 0;
  }

  private static void printDetails(List<Prediction> results, Console console) {
    Table.Builder table =
        new Table.Builder(
            2,
            "scenario",
            "method",
            "SNR dB",
            "mean",
            "variance",
            "α",
            "test mean",
            "test variance",
            "test α",
            "intra",
            "inter",
            "silhouette");
    for (Prediction p : results) {
      table.add(
          p.scenario().toString(),
          p.method(),
          Numbers.plain(p.snrDb()),
          number(p.trainMean()),
          number(p.trainVariance()),
          number(p.alpha()),
          number(p.testMean()),
          number(p.testVariance()),
          number(p.testAlpha()),
          number(p.intraDistance()),
          number(p.interDistance()),
          silhouette(p));
    }
    console.print(table.build());
  }

  private static String silhouette(Prediction prediction) {
    return (prediction.reliable() ? "" : "~")
        + (prediction.silhouette() == null ? "" : Numbers.fixed(prediction.silhouette(), 4));
  }

  private static String number(@Nullable Double value) {
    return value == null ? "-" : Table.format("%.4g", value);
  }
}
