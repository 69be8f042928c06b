package io.rfprint.cli;

import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.RunSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    header = "Capture a campaign; the same command resumes it.",
    description =
        "Runs the exchanges that a campaign file describes, and stores them as SigMF recordings."
            + " See docs/campaigns.md.")
final class RunCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(paramLabel = "CAMPAIGN.yaml", description = "The campaign file.")
  private Path file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, or the one to resume.")
  private Path out;

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  private record Document(boolean emulated, boolean complete, List<LinkStatus> links) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Campaign campaign = Campaign.read(file);
    RunSummary summary = Capturing.run(campaign, out, console);
    if (json) {
      console.json(new Document(campaign.emulated(), summary.complete(), summary.links()));
    } else if (summary.complete()) {
      console
          .out()
          .println(
              Console.printable(
                  "Captured \""
                      + campaign.name()
                      + "\" into "
                      + out
                      + (campaign.emulated() ? ", with EMULATED radios." : ".")));
      console.out().println();
      LinkTable.of(summary.links()).print(console.out());
    }
    return summary.complete() ? 0 : Main.FAILED;
  }
}
