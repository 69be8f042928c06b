package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Networks;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.TerminalText;
import io.rfprint.report.Report;
import io.rfprint.report.Table;
import io.rfprint.theory.Claim;
import io.rfprint.theory.Crossing;
import io.rfprint.theory.Reproduction;
import io.rfprint.theory.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint reproduce}. */
@Command(
    name = "reproduce",
    header = "Check a stored result, or make the paper's figures.",
    description =
        "Given a result, checks its inputs, runs its command again and compares every number; see"
            + " docs/comparing.md. Otherwise it simulates the paper's figures 2 to 4, takes the"
            + " later ones from the emulated lab, and says which of its rankings hold; see"
            + " docs/theory.md.")
@API(status = INTERNAL)
public final class ReproduceCommand implements Callable<Integer> {
  private static final int PAPER_TRIALS = 1000;
  private static final int QUICK_TRIALS = 300;
  private static final int NOTE_WIDTH = 100;

  @ParentCommand private Main main;

  @Parameters(
      arity = "0..1",
      paramLabel = "RESULTS.json",
      description = "What a command printed with --json, or results.json among a report's figures.")
  private @Nullable Path result;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "captures/reproduce",
      description =
          "Where the report, its figures and the lab's recordings go. Default: ${DEFAULT-VALUE}.")
  private Path out;

  @Option(
      names = "--quick",
      description = "300 trials in steps of 5 dB, in place of 1,000 in steps of 2.5.")
  private boolean quick;

  @Option(names = "--trials", paramLabel = "N", description = "Another number of trials.")
  private @Nullable Integer trials;

  @Option(names = "--json", description = "Print the verdicts as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;

  private record Document(
      String report, List<Claim> claims, List<Tally> tallies, List<Crossing> crossings) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    if (result != null) {
      return new ResultCheck(result, console).run(json) ? 0 : Main.FAILED;
    }
    Path lab = out.resolve("lab");
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new BadInputException(
          out, "is a file, where a folder is needed. Choose another --out.");
    }
    Files.createDirectories(out);
    Path report = out.resolve("report.html");
    Report.requireWritable(report, force.overwrite());
    if (!TerminalOperator.run(Campaign.paper(), lab, console, null).complete()) {
      return Main.FAILED;
    }
    boolean networks = !quick && Networks.installed();
    if (!networks) {
      console.note(
          "figure 6 uses LDA. For the paper's networks, run `rfprint get-networks` and leave out"
              + " --quick.");
    }
    Reproduction reproduction =
        Reproduction.run(
            Dataset.open(lab),
            Objects.requireNonNullElse(trials, quick ? QUICK_TRIALS : PAPER_TRIALS),
            !quick,
            networks,
            console);
    if (json) {
      main.results()
          .json(
              new Document(
                  report.toString(),
                  reproduction.claims(),
                  reproduction.tallies(),
                  reproduction.crossings()));
    } else {
      console.println(
          "Figures 2 to 4 are SIMULATED, and the later ones come from EMULATED radios.\n");
      for (Claim claim : reproduction.claims()) {
        boolean holds = claim.verdict() == Claim.Verdict.HOLDS;
        console.println(
            Table.format("%-9s  %s: %s", claim.verdict(), claim.where(), claim.statement())
                + (holds ? "" : "\n           (" + claim.evidence() + ")"));
      }
      console.println("");
      TerminalText.wrapped(Crossing.NOTE, NOTE_WIDTH).forEach(console::println);
      Table.Builder crossings = new Table.Builder(2, Crossing.COLUMNS);
      reproduction.crossings().forEach(crossing -> crossings.add(crossing.cells()));
      console.print(crossings.build());
      console.println("\n" + reproduction.tally());
    }
    main.results().save(Report.of(reproduction), null, report, force.overwrite(), json);
    return 0;
  }
}
