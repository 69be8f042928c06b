package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.cli.Interrupt;
import io.rfprint.cli.Main;
import io.rfprint.device.Agent;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint agent}. */
@Command(
    name = "agent",
    header = "Run a device for a campaign on another computer.",
    description =
        "`rfprint run` starts this through ssh for each radio that has a host. It speaks on"
            + " standard input and output, and opens no port. See docs/campaigns.md.")
@API(status = INTERNAL)
public final class AgentCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Override
  public Integer call() throws IOException {
    if (main.console().outIsTerminal()) {
      throw new BadInputException(
          "the agent is started by `rfprint run`, through ssh. Give a radio a host: in the campaign"
              + " file.");
    }
    try (Interrupt interrupt = new Interrupt()) {
      Agent.serve(
          new FileInputStream(FileDescriptor.in),
          new FileOutputStream(FileDescriptor.out),
          interrupt::requested);
    }
    return 0;
  }
}
