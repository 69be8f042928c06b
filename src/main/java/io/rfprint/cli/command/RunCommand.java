package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.BadInputException;
import io.rfprint.campaign.Amendment;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Outline;
import io.rfprint.campaign.RunSummary;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ViewFlag;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.LinkTable;
import io.rfprint.report.Table;
import io.rfprint.storage.Json;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint run}. */
@Command(
    name = "run",
    header = "Capture a campaign; the same command resumes it.",
    description =
        "Runs the exchanges that a campaign file describes, and stores them as SigMF recordings."
            + " See docs/campaigns.md.")
@API(status = INTERNAL)
public final class RunCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(paramLabel = "CAMPAIGN.yaml", description = "The campaign file.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder, or the one to resume. Required, except for a dry run.")
  private @Nullable Path out;

  @Option(
      names = "--amend",
      description =
          "Carry on in a folder although the campaign file has changed. Nothing that it holds is"
              + " lost.")
  private boolean amend;

  @Option(
      names = "--redo",
      paramLabel = "DEVICE",
      description =
          "Set this device's recordings aside, and capture them again as the file now describes"
              + " them. Repeat it for several devices.")
  private List<String> redo = new ArrayList<>();

  @Option(
      names = "--dry-run",
      description =
          "Print the plan, its duration and its disk space; with --out, also what --amend would do."
              + " Open no radio and write nothing.")
  private boolean dryRun;

  @Option(
      names = {"-y", "--yes"},
      description = "Skip every wait for the operator.")
  private boolean yes;

  @Option(
      names = "--ready",
      description = "Take the next wait as done, and stop or ask at the later ones.")
  private boolean ready;

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  @Mixin private ViewFlag viewFlag;

  private record Document(boolean emulated, boolean complete, List<LinkStatus> links) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Campaign campaign = Campaign.read(file).redoing(redo);
    if (ready && !redo.isEmpty()) {
      throw new BadInputException(
          "--redo would set aside what has been captured again so far. To carry on with --ready,"
              + " leave out --redo.");
    }
    if (dryRun && viewFlag.given()) {
      throw new BadInputException("a dry run has nothing to show. Leave out --view or --dry-run.");
    }
    if (dryRun) {
      Amendment amendment =
          out == null || (redo.isEmpty() && !Files.exists(out.resolve(Dataset.CAMPAIGN_RECORD)))
              ? null
              : campaign.amendment(out);
      if (json) {
        console.json(
            Json.MAPPER
                .<ObjectNode>valueToTree(campaign.outline())
                .putPOJO("amendment", amendment));
      } else {
        print(campaign.outline(), console);
        if (amendment != null) {
          console.println("\n" + out + " has been begun.\n" + amendment.describe());
        }
      }
      return 0;
    }
    if (out == null) {
      throw new BadInputException("run needs --out DIR, the folder for the recordings.");
    }
    Path folder = out;
    return viewFlag.around(main, view -> capture(campaign, folder, view));
  }

  private int capture(Campaign campaign, Path folder, @Nullable LiveView view) throws IOException {
    Console console = main.console();
    ViewFlag.offerRedo(view, file, folder);
    RunSummary summary =
        TerminalOperator.run(
            campaign,
            folder,
            amend,
            console,
            yes
                ? TerminalOperator.Waits.SKIP
                : ready ? TerminalOperator.Waits.READY : TerminalOperator.Waits.ASK,
            view,
            null);
    if (json) {
      console.json(new Document(campaign.emulated(), summary.complete(), summary.links()));
    } else if (summary.complete()) {
      console.println(
          "Captured \""
              + campaign.name()
              + "\" into "
              + folder
              + (campaign.emulated() ? ", with EMULATED radios.\n" : ".\n"));
      console.print(LinkTable.of(summary.links()));
    }
    return summary.complete() ? 0 : Main.FAILED;
  }

  private static void print(Outline outline, Console console) {
    String what = outline.passive() ? "frames" : "exchanges";
    console.println(
        "\""
            + outline.name()
            + "\", with "
            + (outline.emulated() ? "EMULATED" : "real")
            + " radios, records "
            + String.join(", ", outline.devices())
            + ".\n");
    Table.Builder table =
        new Table.Builder(1, "condition", what, "time", "what happens first").leftLast();
    outline
        .steps()
        .forEach(row ->
            table.add(
                row.condition(),
                String.valueOf(row.exchanges()),
                Table.duration(row.seconds()),
                Stream.concat(row.before().stream(), row.waits().stream())
                    .collect(Collectors.joining("; "))));
    console.print(table.build());
    console.println(
        Table.format(
            "%nIn all: %,d %s, at least %s, and about %,.1f MB on disk.",
            outline.exchanges(), what, Table.duration(outline.seconds()), outline.bytes() / 1e6));
    console.println(
        outline.emulated()
            ? "That is emulated time; the computer may be faster or slower."
            : "Opening radios, changing turns, failed exchanges and the operator add to that"
                + " time.");
  }
}
