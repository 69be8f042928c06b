package io.rfprint.campaign.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.rfprint.BadInputException;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.capture.Dataset;
import io.rfprint.radio.RadioSettings;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.Json;
import io.rfprint.storage.JsonLines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step's folder. Its log of attempts is the authority: an exchange counts once its line is there,
 * which is after its samples are. Opening the store again drops whatever was half written.
 */
public final class StepStore implements Closeable {
  private static final String LOG = "exchanges.jsonl";
  private static final String RECORD = Dataset.STEP_RECORD;

  /** A killed process loses nothing; this bounds what a power cut can take. */
  private static final long FORCE_NANOS = 2_000_000_000L;

  /** The content of {@code condition.json}. */
  public record Summary(
      String condition,
      boolean complete,
      String arrangement,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String place,
      int repeat,
      Map<String, Double> sweep,
      @Nullable String finished,
      @Nullable String exchangesSha512,
      double turnaroundSeconds,
      double eta,
      List<String> recordings,
      List<Opening> radios,
      List<LinkStatus> links) {}

  /** A radio's settings, as read back each time that it was opened. */
  public record Opening(String radio, String time, RadioSettings settings) {}

  private final Path folder;
  private final Plan plan;
  private final Step step;
  private final List<DeviceRecording> recordings = new ArrayList<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final List<Opening> openings = new ArrayList<>();
  private final JsonLines log;
  private Consumer<Attempt> observer = attempt -> {};
  private @Nullable Long clock;
  private long forced = System.nanoTime();

  public StepStore(Path folder, Plan plan, Step step) throws IOException {
    this.folder = folder;
    this.plan = plan;
    this.step = step;
    Files.createDirectories(folder);
    Summary earlier = summary(folder);
    if (earlier != null) {
      openings.addAll(earlier.radios);
    }
    Map<String, Integer> indices = new HashMap<>();
    long[] held = new long[plan.senders().size() + 1];
    for (String sender : plan.senders()) {
      int index = tallies.size();
      indices.put(sender, index);
      tallies.add(new Tally(sender, !plan.passive()));
      recordings.add(new DeviceRecording(folder, plan, step, index));
      held[index] = recordings.get(index).held();
    }
    if (plan.passive()) {
      // Samples that a listening Alice loses belong to no station.
      indices.put(plan.alice().name(), tallies.size());
      tallies.add(new Tally(plan.alice().name(), false));
    }
    Path file = folder.resolve(LOG);
    long length =
        JsonLines.read(
            file,
            Attempt.class,
            attempt -> {
              Integer index = indices.get(attempt.device());
              if (index == null) {
                throw new BadInputException(
                    file,
                    "names the device \""
                        + attempt.device()
                        + "\", which the campaign does not have.");
              }
              if (attempt.stored() && tallies.get(index).done() == held[index]) {
                return false;
              }
              count(index, attempt);
              return true;
            });
    for (int index = 0; index < recordings.size(); index++) {
      // The summary only counts what was on the disk, so no crash leaves less than it says.
      int synced = earlier == null ? 0 : earlier.links.get(index).done();
      if (held[index] < synced) {
        throw damaged(
            folder, "the recordings of \"" + plan.senders().get(index) + "\" have lost exchanges");
      }
    }
    for (int index = 0; index < recordings.size(); index++) {
      if ((earlier != null && tallies.get(index).done() < earlier.links.get(index).done())
          || (held[index] > 0 && !Files.exists(file))) {
        throw damaged(folder, LOG + " is missing or has lost lines");
      }
    }
    log = new JsonLines(file, length);
  }

  /** Going on would overwrite what is left. */
  static BadInputException damaged(Path folder, String what) {
    return new BadInputException(
        folder,
        "is damaged: "
            + what
            + ". Nothing was changed. Restore it from a copy, or move it out of the campaign's"
            + " folder to capture it again.");
  }

  /** Null if the step has not begun. */
  public static @Nullable Summary summary(Path folder) {
    Path file = folder.resolve(RECORD);
    try {
      Summary summary = Files.exists(file) ? Json.read(file, Summary.class, "JSON") : null;
      if (summary != null
          && Stream.of(summary.links, summary.radios, summary.recordings)
              .anyMatch(Objects::isNull)) {
        throw new BadInputException(file, "lacks some of its keys.");
      }
      return summary;
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage()
              + " Restore it from a copy, or delete it to go on without its record of the radios'"
              + " settings.");
    }
  }

  public Tally tally(int device) {
    return tallies.get(device);
  }

  /** Alice's clock after the last attempt; null before the first. */
  public @Nullable Long clock() {
    return clock;
  }

  public List<LinkStatus> status() {
    return IntStream.range(0, tallies.size())
        .filter(index -> index < recordings.size() || tallies.get(index).attempts() > 0)
        .mapToObj(
            index ->
                tallies
                    .get(index)
                    .status(step.name(), index < recordings.size() ? plan.exchanges() : 0))
        .toList();
  }

  /** Those of the devices that do not yet have all their exchanges. */
  public List<Integer> lacking(List<Integer> devices) {
    return devices.stream().filter(index -> tallies.get(index).done() < plan.exchanges()).toList();
  }

  /** Tells the observer of each attempt that is logged from now on. */
  public void onAttempt(Consumer<Attempt> next) {
    observer = next;
  }

  public void opened(String radio, RadioSettings settings) throws IOException {
    openings.add(new Opening(radio, Instant.now().toString(), settings));
    writeSummary(false);
  }

  /** The recording, open after the exchanges that count. */
  public DeviceRecording recording(int device, RadioSettings alice, RadioSettings own)
      throws IOException {
    recordings.get(device).open(tallies.get(device).done(), alice, own);
    return recordings.get(device);
  }

  public void log(int device, Attempt attempt) throws IOException {
    log.append(attempt);
    count(device, attempt);
    observer.accept(attempt);
    if (System.nanoTime() - forced > FORCE_NANOS) {
      writeSummary(false);
    }
  }

  /** Leaves an unfinished step as readable to other programs as a finished one. */
  public void checkpoint() throws IOException {
    for (DeviceRecording recording : recordings) {
      recording.checkpoint();
    }
    writeSummary(false);
  }

  public void finish() throws IOException {
    force();
    close();
    for (DeviceRecording recording : recordings) {
      recording.finish();
    }
    writeSummary(true);
  }

  @Override
  public void close() throws IOException {
    try (log) {
      for (DeviceRecording recording : recordings) {
        recording.close();
      }
    }
  }

  private void count(int device, Attempt attempt) {
    tallies.get(device).add(attempt);
    clock = attempt.clock();
  }

  private void force() throws IOException {
    for (DeviceRecording recording : recordings) {
      recording.force();
    }
    log.force();
    forced = System.nanoTime();
  }

  private void writeSummary(boolean complete) throws IOException {
    if (!complete) {
      force();
    }
    Json.write(
        folder.resolve(RECORD),
        new Summary(
            step.name(),
            complete,
            step.condition().name(),
            step.condition().place(),
            step.repeat(),
            step.swept(),
            complete ? Instant.now().toString() : null,
            complete ? Checksum.sha512(folder.resolve(LOG)) : null,
            step.turnaroundSeconds(),
            step.eta(),
            IntStream.range(0, recordings.size())
                .filter(n -> tallies.get(n).done() > 0)
                .mapToObj(n -> recordings.get(n).name())
                .toList(),
            openings,
            status()));
  }
}
