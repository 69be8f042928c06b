package io.rfprint.campaign;

import io.rfprint.Progress;
import io.rfprint.storage.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A checked campaign file, ready to be captured.
 *
 * <pre>{@code
 * Campaign.read(Path.of("lab.yaml")).run(folder);
 * Evaluation scores = Evaluation.of(Dataset.open(folder));
 * }</pre>
 */
public final class Campaign {
  private final String text;
  private final Plan plan;

  private Campaign(String text, Plan plan) {
    this.text = text;
    this.plan = plan;
  }

  /**
   * Reads a campaign file. A {@link BadInputException} lists all its errors, each with its line.
   */
  public static Campaign read(Path file) {
    return parse(TextFile.read(file), file.toString());
  }

  /** {@code source} stands for the file's name in error messages. */
  public static Campaign parse(String text, String source) {
    return new Campaign(text, PlanReader.read(text, source));
  }

  public String name() {
    return plan.name();
  }

  /** Whether its radios are emulated, so that its figures say nothing about real ones. */
  public boolean emulated() {
    return true;
  }

  /** Captures it into {@code folder}, or carries on where an earlier run stopped. */
  public RunSummary run(Path folder) throws IOException {
    return run(folder, Operator.ABSENT, Progress.SILENT);
  }

  public RunSummary run(Path folder, Operator operator, Progress progress) throws IOException {
    try (CampaignFolder out = CampaignFolder.open(folder, text, plan, emulated())) {
      progress.begin(
          "Capturing", (long) plan.steps().size() * plan.devices().size() * plan.exchanges());
      List<LinkStatus> links = new ArrayList<>();
      for (Step step : plan.steps()) {
        StepRunner runner =
            new StepRunner(plan, step, folder.resolve(step.folder()), operator, progress);
        boolean complete = runner.run();
        links.addAll(runner.status());
        if (!complete) {
          return new RunSummary(false, links);
        }
      }
      out.complete();
      return new RunSummary(true, links);
    } finally {
      progress.end();
    }
  }
}
