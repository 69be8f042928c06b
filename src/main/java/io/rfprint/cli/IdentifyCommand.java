package io.rfprint.cli;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Source;
import io.rfprint.storage.Quantity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "identify",
    header = "Name each frame's device, or reject it as unknown.",
    description =
        "Reads recordings, or runs a campaign and decides on each frame as it comes. See"
            + " docs/authentication.md.")
final class IdentifyCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from `rfprint enroll`.")
  private Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      description = "Recordings, folders of them, or CSV manifests.")
  private List<Path> inputs = List.of();

  @Option(
      names = "--live",
      paramLabel = "CAMPAIGN.yaml",
      description = "In place of recordings, run this campaign.")
  private @Nullable Path live;

  @Option(names = "--out", paramLabel = "DIR", description = "Where --live stores its recordings.")
  private @Nullable Path out;

  @Option(names = "--amend", description = "As for `run`, if the file of --live has changed.")
  private boolean amend;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Average N frames for each decision. Default: as enrolled.")
  private @Nullable Integer frames;

  @Option(
      names = "--threshold",
      paramLabel = "DB",
      description = "The least score that passes. Default: as enrolled.")
  private @Nullable String threshold;

  @Option(names = "--json", description = "Print the decisions as JSON.")
  private boolean json;

  @Mixin private ReadFlags read;

  private record Document(
      String source,
      String modelSource,
      double threshold,
      int framesPerDecision,
      List<Identifier.Decision> frames,
      List<String> notes) {}

  private final List<Identifier.Decision> decisions = new ArrayList<>();
  private final DecisionPrinter printer = new DecisionPrinter();

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    if (live == null ? inputs.isEmpty() || out != null : !inputs.isEmpty() || out == null) {
      throw new BadInputException(
          "identify needs either recordings, or --live CAMPAIGN.yaml with --out DIR.");
    }
    Enrolled stored = Enrolled.read(file);
    Enrolled model =
        threshold == null
            ? stored
            : stored.withThreshold(Quantity.DECIBELS.require("--threshold", threshold));
    int group = Objects.requireNonNullElse(frames, model.frames());
    Identifier identifier = new Identifier(model, group);
    if (group != model.frames() && threshold == null) {
      console.note(
          "the threshold was set for groups of "
              + model.frames()
              + ". Enrol with --frames "
              + group
              + " for one that fits.");
    }
    Source source;
    boolean complete = true;
    if (live != null && out != null) {
      Campaign campaign = Campaign.read(live);
      source = campaign.emulated() ? Source.EMULATED : Source.RECORDED;
      complete =
          Capturing.run(
                  campaign,
                  out,
                  amend,
                  console,
                  Capturing.Waits.ASK,
                  frame -> show(identifier.add(frame)))
              .complete();
    } else {
      Dataset dataset =
          (identifier.knowsAddresses() ? read.withSenders() : read)
              .preferringKind(model.tones().kind())
              .open(inputs, console);
      source = Source.of(dataset);
      identifier.forEach(dataset, this::show, console);
      if (decisions.isEmpty() && printer.isEmpty()) {
        throw new BadInputException("no sender has enough usable frames for one decision.");
      }
    }
    if (json) {
      console.json(
          new Document(
              source.name().toLowerCase(Locale.ROOT),
              model.source(),
              model.threshold(),
              group,
              decisions,
              console.notes()));
    } else {
      printer.summary(source, model, console);
    }
    return complete ? 0 : Main.FAILED;
  }

  private void show(Identifier.@Nullable Decision decision) {
    if (decision != null && json) {
      decisions.add(decision);
    } else if (decision != null) {
      main.console().result(printer.line(decision), live != null);
    }
  }
}
