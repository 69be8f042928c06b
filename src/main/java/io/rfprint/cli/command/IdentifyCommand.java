package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Recording;
import io.rfprint.cli.Interrupt;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ReadFlags;
import io.rfprint.cli.flags.ViewFlag;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.DecisionPrinter;
import io.rfprint.cli.print.Results;
import io.rfprint.evaluation.DecisionTally;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Source;
import io.rfprint.feature.Reference;
import io.rfprint.storage.Json;
import io.rfprint.storage.Quantity;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint identify}. */
@Command(
    name = "identify",
    header = "Name each frame's device, or reject it as unknown.",
    description =
        "Reads recordings, or runs a campaign and decides on each frame as it comes. See"
            + " docs/authentication.md.")
@API(status = INTERNAL)
public final class IdentifyCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from `rfprint enroll`.")
  private Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      description =
          "Recordings, folders of them, CSV manifests, or - for a pipe, which is decided on as it"
              + " comes.")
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

  @Option(
      names = "--reference",
      paramLabel = "DEVICE",
      description =
          "The label or MAC address that the model's reference radio has in this input. Default: as"
              + " enrolled.")
  private @Nullable String reference;

  @Option(names = "--json", description = "Print the decisions as JSON.")
  private boolean json;

  @Option(
      names = "--json-lines",
      description = "Print each decision as one line of JSON, as soon as it is made.")
  private boolean jsonLines;

  @Option(names = "--details", description = "Print every decision on a terminal too.")
  private boolean details;

  @Mixin private ReadFlags read;
  @Mixin private ViewFlag viewFlag;

  private record Document(
      String source,
      String modelSource,
      double threshold,
      int framesPerDecision,
      List<Identifier.Decision> frames,
      DecisionTally.@Nullable Summary summary,
      List<String> notes) {}

  private final List<Identifier.Decision> decisions = new ArrayList<>();
  private long made;
  private volatile Source source = Source.RECORDED;

  /** Once it is set, a pipe's reader that Ctrl-C has left behind adds no more decisions. */
  private boolean closed;

  @Override
  public Integer call() throws IOException {
    requireUsable();
    return viewFlag.around(
        main,
        view -> {
          if (live == null && inputs.stream().noneMatch(Recording::isPipe)) {
            return identify(view, null);
          }
          try (Interrupt interrupt = new Interrupt()) {
            int status = identify(view, interrupt);
            main.console().end();
            main.console().out().flush();
            return status;
          }
        });
  }

  /** {@code interrupt} is there if the frames arrive live, so that Ctrl-C is the usual end. */
  private int identify(@Nullable LiveView view, @Nullable Interrupt interrupt) throws IOException {
    Console console = main.console();
    Enrolled stored = Enrolled.read(file);
    Enrolled model =
        threshold == null
            ? stored
            : stored.withThreshold(Quantity.DECIBELS.require("--threshold", threshold));
    int group = Objects.requireNonNullElse(frames, model.frames());
    Identifier identifier = identifier(model, group);
    noteDepartures(model, group, identifier.reference());
    boolean arriving = interrupt != null;
    DecisionTally tally = new DecisionTally(model);
    DecisionPrinter printer = printer(arriving);
    Consumer<Identifier.Decision> watch = view == null ? _ -> {} : view.identifying(model);
    Consumer<Identifier.Decision> shown =
        decision -> {
          synchronized (decisions) {
            if (!closed) {
              watch.accept(decision);
              tally.add(decision);
              show(decision, printer, arriving);
            }
          }
        };
    Results results = main.results().from(List.of(file)).from(identifier.files());
    boolean complete = true;
    if (live != null && out != null) {
      Campaign campaign = Campaign.read(live);
      readsFrom(campaign.emulated() ? Source.EMULATED : Source.RECORDED, view);
      ViewFlag.offerRedo(view, live, out);
      complete =
          TerminalOperator.run(
                  campaign,
                  out,
                  amend,
                  console,
                  TerminalOperator.Waits.ASK,
                  view,
                  frame -> Optional.ofNullable(identifier.add(frame, console)).ifPresent(shown))
              .complete();
      if (identifier.reference() != null) {
        identifier.report(console);
        if (made == 0 && complete) {
          throw noDecision(identifier.reference());
        }
      }
    } else {
      Runnable reading =
          () -> {
            Dataset dataset = open(identifier, model, group);
            readsFrom(Source.of(dataset), view);
            results.from(dataset.files());
            identifier.forEach(dataset, shown, console);
          };
      complete = readToEnd(reading, interrupt);
      if (made == 0) {
        if (complete) {
          throw noDecision(identifier.reference());
        }
        return Main.FAILED;
      }
    }
    if (json) {
      results.json(
          new Document(
              source.name().toLowerCase(Locale.ROOT),
              model.source(),
              model.threshold(),
              group,
              decisions,
              tally.summary(),
              console.notes()));
    } else if (!jsonLines) {
      printer.summary(tally.summary(), source, model);
    }
    return complete ? 0 : Main.FAILED;
  }

  private DecisionPrinter printer(boolean arriving) {
    return new DecisionPrinter(
        main.console(),
        details || !main.console().outIsTerminal()
            ? DecisionPrinter.Shown.ALL
            : arriving ? DecisionPrinter.Shown.SOME : DecisionPrinter.Shown.NONE,
        arriving);
  }

  /** A group must be one sender's. The first release's models decide as they did. */
  private Dataset open(Identifier identifier, Enrolled model, int group) {
    return (identifier.knowsAddresses() || (group > 1 && model.kind() != null)
            ? read.withSenders()
            : read)
        .deciding(model.tones(), model.predatesCorrections())
        .open(inputs, main.console());
  }

  /** Returns false if Ctrl-C came first. */
  private boolean readToEnd(Runnable reading, @Nullable Interrupt interrupt) {
    if (interrupt == null) {
      reading.run();
    } else if (!interrupt.completes(reading)) {
      synchronized (decisions) {
        closed = true;
      }
      main.console().end();
      main.console().note("stopped after " + DecisionPrinter.decisions(made) + ".");
      return false;
    }
    return true;
  }

  private void readsFrom(Source found, @Nullable LiveView view) {
    source = found;
    if (view != null) {
      view.doing("Identifying", found != Source.RECORDED);
    }
  }

  /** Says where the flags depart from what the model was enrolled with. */
  private void noteDepartures(Enrolled model, int group, @Nullable Reference enrolled) {
    Console console = main.console();
    if (group != model.frames() && threshold == null) {
      console.note(
          "the threshold was set for groups of "
              + model.frames()
              + ". Enrol with --frames "
              + group
              + " for one that fits.");
    }
    if (enrolled != null && reference != null && !enrolled.is(reference)) {
      console.note(
          "\""
              + reference
              + "\" is taken for the reference "
              + enrolled
              + ". The decisions hold only if it is the very same radio.");
    }
  }

  private static BadInputException noDecision(@Nullable Reference needed) {
    return new BadInputException(
        "no sender has enough usable frames for one decision."
            + (needed == null
                ? ""
                : " The model needs its reference "
                    + needed
                    + " in the same condition. If that radio has another label or address here,"
                    + " give it with --reference."));
  }

  private void requireUsable() {
    if (live == null ? inputs.isEmpty() || out != null : !inputs.isEmpty() || out == null) {
      throw new BadInputException(
          "identify needs either recordings, or --live CAMPAIGN.yaml with --out DIR.");
    }
    if (json && jsonLines) {
      throw new BadInputException("give either --json or --json-lines.");
    }
  }

  private void show(Identifier.Decision decision, DecisionPrinter printer, boolean arriving) {
    made++;
    if (json) {
      decisions.add(decision);
    } else if (jsonLines) {
      main.console().result(Json.MAPPER.valueToTree(decision).toString(), arriving);
    } else {
      printer.add(decision);
    }
    if (arriving) {
      main.console().requireOutOpen();
    }
  }

  private Identifier identifier(Enrolled model, int group) {
    try {
      return new Identifier(model, group, reference);
    } catch (BadInputException e) {
      throw new BadInputException(file, "cannot be used: " + e.getMessage());
    }
  }
}
