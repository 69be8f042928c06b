package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.cli.Main;
import org.apiguardian.api.API;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint completion}. */
@Command(
    name = "completion",
    header = "Print a script that completes commands in bash and zsh.",
    description = "Load it with: source <(rfprint completion)")
@API(status = INTERNAL)
public final class CompletionCommand implements Runnable {
  @ParentCommand private Main main;

  @Override
  public void run() {
    main.console().out().print(AutoComplete.bash("rfprint", main.commandLine("")));
  }
}
