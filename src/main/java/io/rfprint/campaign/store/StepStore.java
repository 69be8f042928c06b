package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.StepPart;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.JsonLines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a step, or of a later part of one. Its log of attempts is the authority: an
 * exchange counts once its line is there, which is after its samples are. Opening the store only
 * reads; writing to it first drops whatever was half written.
 */
@API(status = INTERNAL)
public final class StepStore implements Closeable {
  private static final String LOG = "exchanges.jsonl";

  /** A killed process loses nothing; this bounds what a power cut can take. */
  private static final long FORCE_NANOS = 2_000_000_000L;

  private final Path folder;
  private final StepPart part;
  private final Plan plan;
  private final Step step;
  private final List<DeviceRecording> recordings = new ArrayList<>();
  private final List<AttemptTally> tallies = new ArrayList<>();
  private final SummaryFile summary;
  private final long[] held;
  private long logBytes;
  private long lines;
  private @Nullable JsonLines log;
  private Consumer<Attempt> observer = _ -> {};
  private @Nullable Long clock;
  private @Nullable String time;
  private long forced = System.nanoTime();

  public StepStore(Path campaign, StepPart part) throws IOException {
    this.part = part;
    folder = campaign.resolve(part.entry().folder());
    plan = part.plan();
    step = part.step();
    summary = new SummaryFile(folder, part);
    Map<String, Integer> indices = new HashMap<>();
    held = new long[plan.senders().size() + 1];
    for (String sender : plan.senders()) {
      int index = tallies.size();
      indices.put(sender, index);
      tallies.add(new AttemptTally(sender, !plan.passive()));
      recordings.add(new DeviceRecording(folder, plan, step, index));
      held[index] = recordings.get(index).held();
    }
    if (plan.passive()) {
      // Samples that a listening Alice loses belong to no station.
      indices.put(plan.alice().name(), tallies.size());
      tallies.add(new AttemptTally(plan.alice().name(), false));
    }
    Path file = folder.resolve(LOG);
    logBytes =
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
              if (index < recordings.size() && lines < share(index).setAsideLines()) {
                lines++;
                clock = attempt.clock();
                return true;
              }
              if (attempt.stored() && tallies.get(index).done() == held[index]) {
                return false;
              }
              count(index, attempt);
              return true;
            });
    requireWhole();
  }

  private void requireWhole() {
    for (int index = 0; index < recordings.size(); index++) {
      if (held[index] < summary.synced(share(index))) {
        throw damaged(
            folder, "the recordings of \"" + plan.senders().get(index) + "\" have lost exchanges");
      }
    }
    for (int index = 0; index < recordings.size(); index++) {
      if (tallies.get(index).done() < summary.synced(share(index))
          || lines < share(index).setAsideLines()
          || (held[index] > 0 && !Files.exists(folder.resolve(LOG)))) {
        throw damaged(folder, LOG + " is missing or has lost lines");
      }
      if (tallies.get(index).attempts() > 0
          && tallies.get(index).done() < part.wanted(index)
          && recordings.get(index).lacksDisguise()) {
        throw damaged(folder, "the disguise of \"" + plan.senders().get(index) + "\" is missing");
      }
    }
  }

  private StepPart.Share share(int device) {
    return part.entry().devices().get(device);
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

  /** Whether its files have been completed. */
  public boolean complete() {
    return summary.wasComplete();
  }

  /** The last settings of each radio that a counted exchange comes from. */
  public List<StepSummary.Opening> radiosInUse() {
    return summary.lastOpenings().stream().filter(opening -> inUse(opening.radio())).toList();
  }

  private boolean inUse(String radio) {
    return tallies.stream()
        .filter(tally -> tally.done() > 0)
        .anyMatch(tally -> radio.equals(plan.alice().name()) || radio.equals(tally.device()));
  }

  Amender.Held held() {
    return new Amender.Held(
        part, tallies.stream().limit(recordings.size()).map(AttemptTally::done).toList(), lines);
  }

  /**
   * Copies those devices' recordings, with the log and the summary, into a folder of this one's
   * name.
   */
  void copy(List<String> devices, Path into) throws IOException {
    List<Path> files = new ArrayList<>(List.of(folder.resolve(LOG), summary.file()));
    devices.forEach(device -> files.addAll(recordings.get(plan.senders().indexOf(device)).files()));
    Path target = Files.createDirectories(into.resolve(part.entry().folder()));
    Stream.of(target, into, into.resolve("..").normalize()).forEach(AtomicFile::forceName);
    for (Path file : files.stream().filter(Files::exists).toList()) {
      AtomicFile.write(target.resolve(folder.relativize(file)), out -> Files.copy(file, out));
    }
    try (JsonLines counted = new JsonLines(folder.resolve(LOG), logBytes)) {
      counted.force();
    }
  }

  /**
   * Brings the folder in line with an amendment: drops what has been set aside, and mends the
   * place.
   */
  public void settle() throws IOException {
    for (int index = 0; index < recordings.size(); index++) {
      if (share(index).setAsideLines() > 0 && tallies.get(index).done() == 0) {
        recordings.get(index).discard();
        held[index] = 0;
      }
      if (share(index).setAsideLines() > 0 && tallies.get(index).attempts() == 0) {
        recordings.get(index).forget();
      }
    }
    if (summary.outdated()) {
      writeSummary(summary.wasComplete());
    }
  }

  /** Makes the folder, so that the part counts as begun even if no radio opens. */
  public void begin() throws IOException {
    log();
  }

  public AttemptTally tally(int device) {
    return tallies.get(device);
  }

  /** Alice's clock after the last attempt; null before the first. */
  public @Nullable Long clock() {
    return clock;
  }

  /** The computer's time of the last attempt with real radios. */
  public Optional<Instant> time() {
    try {
      return Optional.ofNullable(time).map(Instant::parse);
    } catch (DateTimeParseException _) {
      throw damaged(folder, "the last line of " + LOG + " has no valid time");
    }
  }

  public List<LinkStatus> status() {
    return IntStream.range(0, tallies.size())
        .filter(index -> index < recordings.size() || tallies.get(index).attempts() > 0)
        .mapToObj(index ->
            tallies
                .get(index)
                .status(step.name(), index < recordings.size() ? part.wanted(index) : 0))
        .toList();
  }

  /** Those of the devices that do not yet have all their exchanges. */
  public List<Integer> lacking(List<Integer> devices) {
    return devices.stream()
        .filter(index -> tallies.get(index).done() < part.wanted(index))
        .toList();
  }

  /** Tells the observer of each attempt that is logged from now on. */
  public void onAttempt(Consumer<Attempt> next) {
    observer = next;
  }

  public void opened(String radio, RadioSettings settings, Health health) throws IOException {
    summary.opened(radio, settings, health);
    writeSummary(false);
  }

  /** The recording, open after the exchanges that count. */
  public DeviceRecording recording(int device, RadioSettings alice, RadioSettings own)
      throws IOException {
    recordings.get(device).open(tallies.get(device).done(), alice, own);
    return recordings.get(device);
  }

  /** What a forger learnt here. It is kept before its first attempt is logged. */
  public DisguiseRecord learnt(int forger) {
    return recordings.get(forger).learnt();
  }

  public void keep(int forger, DisguiseRecord learnt) throws IOException {
    recordings.get(forger).keep(learnt);
  }

  public void log(int device, Attempt attempt) throws IOException {
    log().append(attempt);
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
    for (int index = 0; index < recordings.size(); index++) {
      if (tallies.get(index).done() == 0 && held[index] == 0) {
        recordings.get(index).discard();
      } else {
        recordings.get(index).finish();
      }
    }
    writeSummary(true);
  }

  @Override
  public void close() throws IOException {
    JsonLines open = log;
    try (open) {
      for (DeviceRecording recording : recordings) {
        recording.close();
      }
    }
  }

  private JsonLines log() throws IOException {
    if (log == null) {
      Files.createDirectories(folder);
      log = new JsonLines(folder.resolve(LOG), logBytes);
    }
    return log;
  }

  private void count(int device, Attempt attempt) {
    lines++;
    tallies.get(device).add(attempt);
    clock = attempt.clock();
    time = attempt.time();
  }

  private void force() throws IOException {
    for (DeviceRecording recording : recordings) {
      recording.force();
    }
    log().force();
    forced = System.nanoTime();
  }

  private void writeSummary(boolean complete) throws IOException {
    if (!complete) {
      force();
    }
    summary.write(
        IntStream.range(0, recordings.size())
            .filter(n -> tallies.get(n).done() > 0)
            .mapToObj(n -> recordings.get(n).name())
            .toList(),
        status(),
        complete ? Checksum.sha512(folder.resolve(LOG)) : null);
  }
}
