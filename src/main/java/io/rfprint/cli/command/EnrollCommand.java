package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.MethodFlags;
import io.rfprint.cli.flags.ReadFlags;
import io.rfprint.cli.flags.ReferenceFlag;
import io.rfprint.cli.print.Console;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Enrolment;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Source;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint enroll}. */
@Command(
    name = "enroll",
    header = "Store known devices in a model file.",
    description =
        "Sets the threshold for strangers on frames that it holds out of training. See"
            + " docs/authentication.md.")
@API(status = INTERNAL)
public final class EnrollCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATASET",
      description =
          "A campaign's folder, a folder of labelled SigMF recordings, or a CSV manifest.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The file to write, such as lab.json.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "Default: the first of wcr, trc, rc, pc, micro and wl that the data allows.")
  private @Nullable String method;

  @Option(
      names = "--train",
      paramLabel = "C",
      description = "Enrol in this condition only; may be repeated.")
  private List<String> conditions = List.of();

  @Option(
      names = "--across",
      paramLabel = "FACTOR",
      description =
          "Hold out each value of this factor in turn, to set the threshold. Default: place.")
  private String across = Factors.PLACE;

  @Option(
      names = "--false-rejection",
      paramLabel = "RATE",
      description = "The share of known decisions that may fail, as 0.01 or 1%%, the default.")
  private String falseRejection = "0.01";

  @Option(
      names = "--false-acceptance",
      paramLabel = "RATE",
      description =
          "The share of strangers' decisions that may pass, such as 1%%. It chooses the frames in a"
              + " decision and the threshold.")
  private @Nullable String falseAcceptance;

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;
  @Mixin private MethodFlags settings;
  @Mixin private ReferenceFlag reference;
  @Mixin private ReadFlags read;

  private record Document(
      String out,
      String source,
      String method,
      int framesPerDecision,
      List<String> devices,
      double threshold,
      double falseRejection,
      @Nullable Double falseAcceptance,
      @Nullable Interval falseAcceptanceInterval,
      @Nullable Long devicesNeeded,
      int heldOut,
      List<String> notes) {}

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    Method chosen = method == null ? null : Methods.named(method);
    double rate = Quantity.FRACTION.require("--false-rejection", falseRejection);
    Double passing =
        falseAcceptance == null
            ? null
            : Quantity.FRACTION.require("--false-acceptance", falseAcceptance);
    Enrolled.requireWritable(out, force.overwrite().sparing(inputs));
    Dataset dataset = read.withSenders().open(inputs, console);
    Enrolled.requireWritable(out, force.sparing(dataset));
    Enrolled model =
        new Enrolment(
                reference.apply(
                    settings.apply(chosen == null ? Enrolment.bestFor(dataset) : chosen)),
                conditions.stream().map(TextFile::clean).toList(),
                rate,
                across,
                passing)
            .of(dataset, console);
    model.write(out, force.overwrite());
    List<String> devices = model.devices().stream().map(Enrolled.Member::name).toList();
    if (json) {
      main.results()
          .from(dataset.files())
          .from(chosen == null ? List.of() : chosen.files())
          .json(
              new Document(
                  out.toString(),
                  model.source(),
                  model.method(),
                  model.frames(),
                  devices,
                  model.threshold(),
                  model.falseRejection(),
                  model.falseAcceptance(),
                  model.falseAcceptanceInterval(),
                  passing == null ? null : Enrolment.devicesFor(passing),
                  model.heldOut(),
                  console.notes()));
    } else {
      console.println(Source.of(dataset).sentence());
      console.println(
          "Enrolled " + String.join(", ", devices) + " in " + out + ", by " + model.method() + ".");
      console.println(
          Table.format(
              "Each decision takes %d frame%s. The threshold of %.1f dB rejects %s of %d held-out"
                  + " decisions.",
              model.frames(),
              model.frames() == 1 ? "" : "s",
              model.threshold(),
              Numbers.errorRate(model.falseRejection()),
              model.heldOut()));
      Double accepted = model.falseAcceptance();
      Interval interval = model.falseAcceptanceInterval();
      console.println(
          accepted == null || interval == null
              ? "How often a stranger would pass is unknown."
              : "With each device in turn as a stranger, "
                  + Numbers.errorRate(accepted)
                  + " of those decisions pass.\nThat rests on "
                  + devices.size()
                  + " devices, so for other strangers the 95% interval is "
                  + Numbers.percent(interval)
                  + ".");
    }
    return 0;
  }
}
