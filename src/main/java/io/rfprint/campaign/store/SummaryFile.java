package io.rfprint.campaign.store;

import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.StepPart;
import io.rfprint.capture.Dataset;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A step's {@code condition.json}: what it said when the folder was opened, and its rewriting. */
final class SummaryFile {
  private final Path file;
  private final StepPart part;
  private final @Nullable StepSummary earlier;
  private final List<StepSummary.Opening> openings = new ArrayList<>();

  SummaryFile(Path folder, StepPart part) {
    this.part = part;
    file = folder.resolve(Dataset.STEP_RECORD);
    earlier = StepSummary.read(folder);
    if (earlier != null) {
      openings.addAll(earlier.radios());
    }
  }

  Path file() {
    return file;
  }

  boolean wasComplete() {
    return earlier != null && earlier.complete();
  }

  /** The summary only counts what was on the disk, so no crash leaves less than it says. */
  int synced(StepPart.Share share) {
    if (earlier == null
        || setAsideLines(earlier).getOrDefault(share.name(), 0L) != share.setAsideLines()) {
      return 0;
    }
    return earlier.links().stream()
        .filter(link -> share.name().equals(link.device()))
        .mapToInt(LinkStatus::done)
        .sum();
  }

  /** Whether an amendment has since changed the place, the factors, or what is set aside. */
  boolean outdated() {
    return earlier != null
        && !(Objects.equals(earlier.place(), part.step().condition().place())
            && factors().equals(Objects.requireNonNullElse(earlier.factors(), Map.of()))
            && setAsideLines().equals(setAsideLines(earlier)));
  }

  void opened(String radio, RadioSettings settings, Health health) {
    openings.add(
        new StepSummary.Opening(radio, Instant.now().toString(), settings, health.calibration()));
  }

  /** Each radio's last, in the order in which the radios were first opened. */
  List<StepSummary.Opening> lastOpenings() {
    Map<String, StepSummary.Opening> last = new LinkedHashMap<>();
    openings.forEach(opening -> last.put(opening.radio(), opening));
    return List.copyOf(last.values());
  }

  /** {@code logSha512} is the checksum of a complete step's log, and null for any other step. */
  void write(List<String> recordings, List<LinkStatus> links, @Nullable String logSha512)
      throws IOException {
    Step step = part.step();
    boolean complete = logSha512 != null;
    Json.write(
        file,
        new StepSummary(
            step.name(),
            complete,
            step.condition().name(),
            step.condition().place(),
            factors(),
            step.repeat(),
            step.swept(),
            complete ? finished() : null,
            logSha512,
            step.turnaroundSeconds(),
            step.eta(),
            part.plan().passive() ? null : (Integer) part.plan().symbols(),
            recordings,
            openings,
            links,
            setAsideLines()));
  }

  private Map<String, String> factors() {
    return part.step().condition().circumstances().factors();
  }

  private @Nullable String finished() {
    return earlier != null && earlier.complete() ? earlier.finished() : Instant.now().toString();
  }

  private Map<String, Long> setAsideLines() {
    return part.entry().devices().stream()
        .filter(share -> share.setAsideLines() > 0)
        .collect(
            Collectors.toMap(
                StepPart.Share::name, StepPart.Share::setAsideLines, (a, _) -> a, TreeMap::new));
  }

  private static Map<String, Long> setAsideLines(StepSummary summary) {
    return Objects.requireNonNullElse(summary.setAsideLines(), Map.of());
  }
}
