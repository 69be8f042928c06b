package io.rfprint.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.cli.Main;
import io.rfprint.cli.flags.ForceFlag;
import io.rfprint.cli.flags.ViewFlag;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.Results;
import io.rfprint.cli.print.ScorePrinter;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import io.rfprint.evaluation.Study;
import io.rfprint.report.Findings;
import io.rfprint.report.Headline;
import io.rfprint.report.Report;
import io.rfprint.report.ScoreTables;
import io.rfprint.report.Table;
import io.rfprint.report.Verdict;
import io.rfprint.view.LiveView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code rfprint demo}. */
@Command(
    name = "demo",
    header = "Run the paper's experiment in the emulated lab, and score it.",
    description =
        "Captures testbed-configs/paper-emulated.yaml, evaluates it and writes the report. It needs"
            + " no radio.")
@API(status = INTERNAL)
public final class DemoCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "captures/demo",
      description = "Where the recordings and the report go. Default: ${DEFAULT-VALUE}.")
  private Path out;

  @Option(names = "--json", description = "Print the scores as JSON.")
  private boolean json;

  @Mixin private ForceFlag force;
  @Mixin private ViewFlag viewFlag;

  @Override
  public Integer call() throws IOException {
    return viewFlag.around(main, this::run);
  }

  private int run(@Nullable LiveView view) throws IOException {
    Console console = main.console();
    Path report = out.resolve("report.html");
    if (Files.isDirectory(out)) {
      Report.requireWritable(report, force.overwrite());
    }
    if (!TerminalOperator.run(Campaign.paper(), out, console, view).complete()) {
      return Main.FAILED;
    }
    if (view != null) {
      view.doing("Scoring", true);
    }
    Dataset data = Dataset.open(List.of(out), ReadOptions.DEFAULT, console);
    Study study = Study.of(data, Protocol.EVERYTHING, console);
    Findings findings = new Findings(study.evaluation(), null);
    Results results =
        new Results(console, List.of("evaluate", out.toString(), "--by-frames"), List.of())
            .from(data.files());
    ScorePrinter printer = new ScorePrinter(findings, console);
    if (json) {
      results.json(printer.document(study.errorsByFrames(console)));
    } else {
      printer.tables();
      console.println(
          "\nThe recordings are in "
              + out
              + "; `rfprint evaluate` on that folder repeats these numbers.");
    }
    String where = "The report is " + report.toAbsolutePath().normalize() + ".";
    try {
      results.save(
          Report.ofFindings(study, findings, console.notes()),
          printer.document(study.errorsByFrames(Progress.SILENT)),
          report,
          force.overwrite(),
          json);
    } catch (FailureException e) {
      console.note("there is no report: " + e.getMessage());
      where = "There is no report: " + e.getMessage();
    }
    if (view != null) {
      view.scored(scores(study.evaluation(), where));
    }
    return 0;
  }

  private static LiveView.Scores scores(Evaluation evaluation, String report) {
    Optional<Table> ranking = new ScoreTables(new Headline(evaluation)).standings();
    List<List<String>> rows = new ArrayList<>();
    ranking.ifPresent(table -> {
      rows.add(table.columns().stream().map(Table.Column::name).toList());
      rows.addAll(table.rows());
    });
    return new LiveView.Scores(
        Verdict.of(evaluation), rows, ranking.map(Table::note).orElse(""), report);
  }
}
