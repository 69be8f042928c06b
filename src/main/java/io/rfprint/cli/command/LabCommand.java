package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.ServedLab;
import io.rfprint.cli.Interrupt;
import io.rfprint.cli.Main;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.TerminalTable;
import io.rfprint.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint lab}. */
@Command(
    name = "lab",
    header = "Offer a campaign's emulated radios to other UHD programs.",
    description =
        "Serves them as virtual USRPs of type=rfprint: to the command after --, or else until"
            + " Ctrl-C. See docs/virtual-usrp.md.")
@API(status = INTERNAL)
public final class LabCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 100;

  @ParentCommand private Main main;

  @Parameters(index = "0", paramLabel = "CAMPAIGN.yaml", description = "The campaign file.")
  private Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "COMMAND",
      description = "A program to run, with its arguments.")
  private List<String> command = List.of();

  @Option(names = "--condition", paramLabel = "C", description = "Default: the first.")
  private @Nullable String condition;

  @Option(
      names = "--traffic",
      paramLabel = "N",
      description = "Let neighbours send so many WiFi frames a second.")
  private double traffic;

  @Override
  public Integer call() throws InterruptedException {
    Console console = main.console();
    try (Interrupt interrupt = new Interrupt();
        ServedLab lab = Campaign.read(file).serve(condition, traffic)) {
      if (!command.isEmpty()) {
        return runCommand(lab, interrupt);
      }
      Table.Builder table = new Table.Builder(3, "EMULATED radio", "model", "args");
      lab.units().forEach(unit -> table.add(unit.name(), unit.model().toString(), unit.args()));
      console.note(
          String.join("\n", TerminalTable.lines(table.build()))
              + "\nPaste these lines into another shell. Ctrl-C ends the lab.");
      lab.environment()
          .forEach((name, value) ->
              console.println("export " + name + "='" + value.replace("'", "'\\''") + "'"));
      console.out().flush();
      while (!interrupt.requested()) {
        Thread.sleep(POLL_MILLIS);
      }
      return 0;
    }
  }

  private int runCommand(ServedLab lab, Interrupt interrupt) throws InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().putAll(lab.environment());
    Process process;
    try {
      process = builder.start();
    } catch (IOException _) {
      throw new BadInputException("\"" + command.get(0) + "\" could not be run. Check its path.");
    }
    // Ctrl-C reaches the command too; it gets two seconds to end in good order.
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      if (interrupt.requested() && !process.waitFor(2, TimeUnit.SECONDS)) {
        process.destroy();
      }
    }
    return process.exitValue() == 0 ? 0 : Main.FAILED;
  }
}
