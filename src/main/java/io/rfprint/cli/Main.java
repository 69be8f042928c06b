package io.rfprint.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.Version;
import io.rfprint.cli.command.AgentCommand;
import io.rfprint.cli.command.CompletionCommand;
import io.rfprint.cli.command.DemoCommand;
import io.rfprint.cli.command.DoctorCommand;
import io.rfprint.cli.command.EnrollCommand;
import io.rfprint.cli.command.EvaluateCommand;
import io.rfprint.cli.command.ExportCommand;
import io.rfprint.cli.command.ExtractCommand;
import io.rfprint.cli.command.FramesCommand;
import io.rfprint.cli.command.GetNetworksCommand;
import io.rfprint.cli.command.IdentifyCommand;
import io.rfprint.cli.command.LabCommand;
import io.rfprint.cli.command.ReproduceCommand;
import io.rfprint.cli.command.RunCommand;
import io.rfprint.cli.command.SimulateCommand;
import io.rfprint.cli.command.TheoryCommand;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.Results;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code rfprint} command. Its exit status is 0 when done, 1 on failure, 2 for bad input. */
@Command(
    name = "rfprint",
    description = "Identifies WiFi transmitters by their hardware imperfections.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionText.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  @API(status = INTERNAL)
  public static final int FAILED = 1;

  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          RunCommand.class,
          FramesCommand.class,
          ExtractCommand.class,
          ExportCommand.class,
          EvaluateCommand.class,
          EnrollCommand.class,
          IdentifyCommand.class,
          TheoryCommand.class,
          SimulateCommand.class,
          ReproduceCommand.class,
          DoctorCommand.class,
          GetNetworksCommand.class,
          LabCommand.class,
          AgentCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private final Console console;
  private CommandLine.@Nullable ParseResult running;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Print every note, however alike, and a stack trace with an error.")
  private boolean verbose;

  Main(Console console) {
    this.console = console;
  }

  public static void main(String[] args) {
    // Charts are drawn to files, so no display must be sought.
    System.setProperty("java.awt.headless", "true");
    System.exit(
        run(
            new Console(
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                System.getProperty("rfprint.terminals", "")),
            args));
  }

  @API(status = INTERNAL)
  public static int run(Console console, String... args) {
    Main main = new Main(console);
    CommandLine line =
        main.commandLine(args.length == 0 ? "" : args[0])
            .setOut(console.out())
            .setErr(console.err())
            .setExpandAtFiles(false)
            .setExecutionStrategy(main::execute)
            .setParameterExceptionHandler((error, _) -> main.misused(error))
            .setExecutionExceptionHandler((error, _, _) -> main.failed(error));
    int status;
    try {
      status = line.execute(args);
    } catch (OutOfMemoryError e) {
      status =
          main.failed(
              new FailureException(
                  "out of memory. Give Java more, as in RFPRINT_JAVA_OPTS=-Xmx8g.", e));
    }
    console.end();
    if (console.out().checkError() && status == 0) {
      console.note("the results could not all be written to standard output.");
      status = FAILED;
    }
    console.err().flush();
    return status;
  }

  @API(status = INTERNAL)
  public Console console() {
    return console;
  }

  /** Describing every command takes longer than a short run, so one that is named stands alone. */
  @API(status = INTERNAL)
  public CommandLine commandLine(String first) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command ->
                command != CommandLine.HelpCommand.class
                    && command.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine line = new CommandLine(this);
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  /** For the command that is running. */
  @API(status = INTERNAL)
  public Results results() {
    return new Results(console, Objects.requireNonNull(running));
  }

  private int execute(CommandLine.ParseResult parsed) {
    running = parsed;
    if (verbose) {
      console.printEachNote();
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private int misused(ParameterException error) {
    CommandLine command = error.getCommandLine();
    if (command.getParent() == null
        && String.valueOf(error.getMessage()).startsWith("Missing required subcommand")) {
      command.usage(console.err());
    } else {
      console.note(String.valueOf(error.getMessage()));
      UnmatchedArgumentException.printSuggestions(error, console.err());
      console.err().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    }
    return BAD_INPUT;
  }

  /** Prints why a command failed, and returns its exit status. */
  @API(status = INTERNAL)
  public int failed(Throwable error) {
    console.end();
    console.note(explain(error));
    if (verbose) {
      error.printStackTrace(console.err());
    }
    return error instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  @API(status = INTERNAL)
  public static String explain(Throwable error) {
    if (error instanceof UncheckedIOException io) {
      return explain(Objects.requireNonNull(io.getCause()));
    }
    if (error instanceof BadInputException || error instanceof FailureException) {
      return String.valueOf(error.getMessage());
    }
    if (error instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission was denied.";
    }
    if (error instanceof IOException) {
      return "reading or writing failed: " + error.getMessage() + ".";
    }
    return "internal error: " + error + ". Run it again with --verbose, and report that output.";
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), false, StandardCharsets.UTF_8);
  }

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"rfprint " + Version.NUMBER};
    }
  }
}
