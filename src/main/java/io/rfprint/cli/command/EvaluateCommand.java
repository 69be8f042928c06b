package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.DecibelList;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.MethodFlags;
import io.rfprint.cli.flags.ReadFlags;
import io.rfprint.cli.flags.ReferenceFlag;
import io.rfprint.cli.flags.SplitFlags;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.Results;
import io.rfprint.cli.print.ScorePrinter;
import io.rfprint.evaluation.Comparison;
import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.FeatureFiles;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observations;
import io.rfprint.report.Findings;
import io.rfprint.report.Report;
import io.rfprint.storage.Spelling;
import io.rfprint.wifi.NamedScheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint evaluate}. */
@Command(
    name = "evaluate",
    header = "Score methods on a dataset, and say which holds up.",
    description =
        "Trains a classifier in each condition and tests it in each, and gives accuracy, the"
            + " silhouette score and two equal-error rates. The headline averages the pairs that"
            + " differ in one factor. See docs/scoring.md.")
@API(status = INTERNAL)
public final class EvaluateCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATASET",
      description =
          "A campaign's folder, a folder of labelled SigMF recordings, a CSV manifest with the"
              + " columns file,device,condition, a frame set, or the files of `extract`. With"
              + " --label-by mac, also recordings.")
  private List<Path> inputs;

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "M",
      description = MethodFlags.NAMES + " Default: all that the data allows.")
  private List<String> methods = List.of();

  @Mixin private SplitFlags split;

  @Option(
      names = "--intruders",
      negatable = true,
      description =
          "Leave each device out as an intruder, for the equal-error rates. Default: with 3 to 20"
              + " devices.")
  private @Nullable Boolean intruders;

  @Option(
      names = "--by-frames",
      description = "Also give the equal-error rates at 1 to 100 frames in a decision.")
  private boolean byFrames;

  @Option(
      names = "--baseline",
      paramLabel = "M",
      description = "Test each method against this one. Default: against the best.")
  private @Nullable String baseline;

  @Option(
      names = "--train-frames",
      split = ",",
      paramLabel = "N",
      description =
          "Also score with only so many frames of each device in training, such as 1,5,20.")
  private List<Integer> trainFrames = List.of();

  @Option(names = "--details", description = "Also print every pair of conditions.")
  private boolean details;

  @Option(names = "--confusion", description = "Also print each confusion matrix.")
  private boolean confusion;

  @Option(
      names = "--add-noise",
      paramLabel = "DB",
      description = "Also score with noise added down to these SNRs, such as 0:30:5.")
  private @Nullable String addNoise;

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Also write a report, with its charts in F-figures/.")
  private @Nullable Path report;

  @Option(names = "--json", description = "Print the scores as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;
  @Mixin private MethodFlags settings;
  @Mixin private ReferenceFlag reference;
  @Mixin private ReadFlags read;

  @Override
  public Integer call() throws IOException {
    Console console = main.console();
    List<Double> snrsDb = addNoise == null ? List.of() : DecibelList.parse("--add-noise", addNoise);
    if (report != null) {
      Report.requireWritable(report, force.overwrite().sparing(inputs));
    }
    if (trainFrames.stream().anyMatch(count -> count < 1)) {
      throw new BadInputException("--train-frames takes whole numbers from 1 up, as in 1,5,20.");
    }
    Study study = study(console);
    Results results = main.results().from(study.files());
    List<Comparison> comparisons = comparisons(study);
    NoiseSweep noise = snrsDb.isEmpty() ? null : NoiseSweep.of(study, snrsDb, console);
    List<ErrorsAtFrames> errors =
        byFrames || report != null ? study.errorsByFrames(console) : List.of();
    if (byFrames && errors.isEmpty()) {
      console.note(
          "--by-frames has nothing to show, since no method has an equal-error rate. That takes"
              + " three devices, a classifier that gives scores, and with over 20 devices"
              + " --intruders.");
    }
    Findings findings =
        new Findings(
            study.evaluation(),
            noise,
            comparisons,
            trainFrames.isEmpty() ? List.of() : study.byTrainFrames(trainFrames, console));
    ScorePrinter printer = new ScorePrinter(findings, console);
    if (json) {
      List<Evaluation.Skipped> skipped = study.evaluation().skipped();
      if (!skipped.isEmpty()) {
        console.note(
            "scores that could not be made are listed under \"skipped\". The first of "
                + skipped.size()
                + " is "
                + skipped.get(0));
      }
      results.json(printer.document(errors));
    } else {
      printer.tables();
      if (byFrames) {
        printer.byFrames(errors);
      }
      if (details) {
        printer.details();
      }
      if (confusion) {
        printer.confusion();
      }
    }
    if (report != null) {
      results.save(
          Report.ofFindings(study, findings, console.notes()),
          printer.document(errors),
          report,
          force.overwrite().sparing(inputs),
          json);
    }
    return 0;
  }

  private List<Comparison> comparisons(Study study) {
    if (baseline == null) {
      return Comparison.of(study.evaluation(), null);
    }
    List<String> scored =
        study.evaluation().headline().stream().map(Evaluation.Mean::method).toList();
    String against =
        Spelling.choose("scored method for --baseline named", reference.inName(baseline), scored);
    if (study.evaluation().acrossConditions().isEmpty()) {
      main.console().note("--baseline has nothing to compare, since there is no headline.");
    }
    return Comparison.of(study.evaluation(), against);
  }

  private Study study(Console console) {
    List<Path> recordings = new ArrayList<>();
    FeatureFiles found = FeatureFiles.among(inputs, recordings, console);
    FeatureFiles stored = found == null ? null : found.select(read.selection());
    if (stored != null && addNoise != null) {
      throw new BadInputException("noise can only be added to I/Q samples, not to feature files.");
    }
    if (recordings.isEmpty()) {
      read.requireNoneForRecordings();
    }
    Dataset data = recordings.isEmpty() ? null : read.open(recordings, console);
    List<Method> served = Study.served(data, stored);
    if (data != null && methods.isEmpty()) {
      for (String block : Observations.blocks(data)) {
        try {
          NamedScheme.of(block);
        } catch (BadInputException e) {
          console.note("the replies' block " + block + " is not scored: " + e.getMessage());
        }
      }
    }
    Stream<Method> chosen =
        methods.isEmpty()
            ? served.stream()
            : methods.stream().map(name -> Methods.named(name, served));
    return Study.of(
        data,
        stored,
        read.labelsByMac(),
        split.protocol(chosen.map(settings::apply).map(reference::apply).toList(), intruders),
        console);
  }
}
