package io.rfprint.cli;

import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "demo",
    header = "Run the paper's experiment in the emulated lab, and score it.",
    description =
        "Captures testbed-configs/paper-emulated.yaml and evaluates it. It needs no radio.")
final class DemoCommand implements Callable<Integer> {
  private static final String CAMPAIGN = "paper-emulated.yaml";

  @ParentCommand private Main main;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "captures/demo",
      description = "Where the recordings go. Default: ${DEFAULT-VALUE}.")
  private Path out;

  @Option(names = "--json", description = "Print the scores as JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    String text;
    try (InputStream in = Objects.requireNonNull(DemoCommand.class.getResourceAsStream(CAMPAIGN))) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    if (!Capturing.run(Campaign.parse(text, CAMPAIGN), out, console, false).complete()) {
      return Main.FAILED;
    }
    Dataset dataset = Dataset.open(List.of(out), ReadOptions.DEFAULT, console);
    ScorePrinter printer =
        new ScorePrinter(Evaluation.of(dataset, Protocol.EVERYTHING, console), console);
    if (json) {
      printer.json();
    } else {
      printer.tables();
      console.println(
          "\nThe recordings are in "
              + out
              + "; `rfprint evaluate` on that folder repeats these numbers.");
    }
    return 0;
  }
}
