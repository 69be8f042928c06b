package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.campaign.checkup.Examination;
import io.rfprint.campaign.checkup.LinkWatch;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.campaign.store.CampaignFolder;
import io.rfprint.storage.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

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
  private final Set<String> redo;

  private Campaign(String text, Plan plan, Set<String> redo) {
    this.redo = redo;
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
    return new Campaign(text, PlanReader.read(text, source), Set.of());
  }

  /** The paper's experiment in the emulated lab: {@code testbed-configs/paper-emulated.yaml}. */
  public static Campaign paper() {
    String name = "paper-emulated.yaml";
    try (InputStream in = Objects.requireNonNull(Campaign.class.getResourceAsStream(name))) {
      return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The same campaign, but a run first sets aside all that its folder holds of those devices, and
   * captures them again as the file now describes them.
   */
  public Campaign redoing(Collection<String> devices) {
    List<String> senders =
        plan.steps().stream().flatMap(step -> plan.in(step).senders().stream()).distinct().toList();
    for (String device : devices) {
      if (!senders.contains(device)) {
        throw new BadInputException(
            "\"%s\" is not one of the devices that the campaign records, which are %s."
                .formatted(device, String.join(", ", senders)));
      }
    }
    return new Campaign(text, plan, new LinkedHashSet<>(devices));
  }

  @API(status = INTERNAL)
  public boolean redoes() {
    return !redo.isEmpty();
  }

  public String name() {
    return plan.name();
  }

  /** Whether its radios are emulated, so that its figures say nothing about real ones. */
  public boolean emulated() {
    return plan.emulated();
  }

  /** Its steps, duration and disk space. This opens no radio. */
  public Outline outline() {
    return Outline.of(plan);
  }

  /**
   * Opens its radios and tries each link, which transmits. Nothing is stored.
   *
   * @param condition whose settings to use; null for the first
   */
  public Checkup check(@Nullable String condition, Operator operator, Progress progress) {
    Step step = plan.step(condition);
    return new Examination(plan.in(step), step, operator).run(progress);
  }

  /**
   * Goes on trying each link for the operator's {@link Watcher}, until the operator stops it. It
   * transmits, and stores nothing.
   */
  @API(status = INTERNAL)
  public void watchLinks(@Nullable String condition, Operator operator, Progress progress) {
    Step step = plan.step(condition);
    new LinkWatch(plan.in(step), step, operator).run(progress);
  }

  /**
   * Offers its emulated radios to other programs.
   *
   * @param condition null for the first
   * @param traffic frames a second of further neighbours
   */
  public ServedLab serve(@Nullable String condition, double traffic) {
    return new ServedLab(plan, plan.step(condition), traffic);
  }

  /** Captures it into {@code folder}, or carries on where an earlier run stopped. */
  public RunSummary run(Path folder) throws IOException {
    return run(folder, Operator.ABSENT, Progress.SILENT);
  }

  public RunSummary run(Path folder, Operator operator, Progress progress) throws IOException {
    return capture(folder, false, operator, progress);
  }

  /**
   * The same in a folder that was begun with another version of the file, as {@link #amendment}
   * describes.
   */
  public RunSummary amend(Path folder, Operator operator, Progress progress) throws IOException {
    return capture(folder, true, operator, progress);
  }

  /**
   * How it differs from the folder's campaign, and what {@link #amend} would do. This writes
   * nothing.
   */
  public Amendment amendment(Path folder) throws IOException {
    return CampaignFolder.preview(folder, text, plan, redo);
  }

  private RunSummary capture(Path folder, boolean amend, Operator operator, Progress progress)
      throws IOException {
    try (CampaignFolder out = CampaignFolder.open(folder, text, plan, amend, redo, progress)) {
      RunSummary summary = new Runner(out, folder, operator, progress).run();
      if (summary.complete()) {
        out.complete();
      }
      return summary;
    } finally {
      progress.end();
    }
  }
}
