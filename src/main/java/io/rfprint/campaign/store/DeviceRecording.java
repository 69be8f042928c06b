package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.file.Imitation;
import io.rfprint.capture.SigmfFile;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.capture.SigmfWriter;
import io.rfprint.dsp.Samples;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Monitor;
import io.rfprint.exchange.Outcome;
import io.rfprint.radio.RadioSettings;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.wifi.Ofdm;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One device's recordings in one step: its replies and, for CR, the challenges that it heard. */
@API(status = INTERNAL)
public final class DeviceRecording implements Closeable {
  private final Path replies;

  /** Also where the methods need none now, since an amendment may have changed them. */
  private final Path challengesFile;

  private final @Nullable Path challenges;
  private final Path disguise;
  private final @Nullable Imitation imitation;
  private final String device;
  private final String role;
  private final Step step;
  private @Nullable SigmfWriter replyWriter;
  private @Nullable SigmfWriter challengeWriter;
  private double frequencyHz;

  DeviceRecording(Path folder, Plan plan, Step step, int index) {
    this.step = step;
    device = plan.senders().get(index);
    role = plan.passive() ? SigmfMeta.FRAMES : SigmfMeta.REPLIES;
    String stem = FileNames.numbered(index, device);
    replies = folder.resolve(stem + "." + SigmfFile.META);
    challengesFile = folder.resolve(stem + ".challenges." + SigmfFile.META);
    challenges = plan.sideLink() ? challengesFile : null;
    disguise = folder.resolve(stem + ".disguise.json");
    imitation = plan.passive() ? null : plan.devices().get(index).imitation();
  }

  /** Whether its device learns a disguise before it answers, and the folder lacks that. */
  boolean lacksDisguise() {
    return imitation != null && imitation.probes() > 0 && !Files.exists(disguise);
  }

  DisguiseRecord learnt() {
    return Json.read(disguise, DisguiseRecord.class, "as a forger's disguise");
  }

  void keep(DisguiseRecord learnt) throws IOException {
    Json.write(disguise, learnt);
  }

  /** Its metadata's file name. */
  String name() {
    return String.valueOf(replies.getFileName());
  }

  /** How many exchanges the files hold in full. */
  long held() throws IOException {
    long held = Long.MAX_VALUE;
    for (Path meta : metas()) {
      held = Math.min(held, SigmfWriter.clips(meta));
    }
    return held;
  }

  /** Readies the files for more exchanges after the first {@code keep}, unless they are open. */
  void open(int keep, RadioSettings alice, RadioSettings own) throws IOException {
    if (replyWriter != null) {
      return;
    }
    frequencyHz = alice.frequencyHz();
    if (challenges != null) {
      challengeWriter =
          new SigmfWriter(
              challenges,
              global(SigmfMeta.CHALLENGES, "Challenges as the device received them", own, null),
              keep);
    }
    String partner = challenges == null ? null : String.valueOf(challenges.getFileName());
    replyWriter =
        new SigmfWriter(
            replies,
            global(role, "The device's frames as Alice received them", alice, partner),
            keep);
  }

  public StoredFrame append(int sequence, Outcome.Completed exchange, @Nullable String time)
      throws IOException {
    Long challengeStart = null;
    if (challengeWriter != null) {
      Samples clip = Objects.requireNonNull(exchange.challenge()).samples();
      long first = challengeWriter.samples();
      challengeStart = first + Clip.LEAD;
      challengeWriter.append(
          clip,
          new SigmfMeta.Capture(first, null, frequencyHz, time, null),
          new SigmfMeta.Annotation(challengeStart, (long) Ofdm.DATA_START, "challenge", null));
    }
    SigmfWriter writer = Objects.requireNonNull(replyWriter);
    Clip reply = exchange.reply();
    long start = writer.samples() + Clip.LEAD;
    List<SigmfMeta.Block> blocks =
        exchange.blocks().stream()
            .map(b ->
                new SigmfMeta.Block(b.scheme(), b.offset(), round(b.power(), 1e6), b.limited()))
            .toList();
    writer.append(
        reply.samples(),
        new SigmfMeta.Capture(
            writer.samples(), exchange.time() - Clip.LEAD, frequencyHz, time, null),
        new SigmfMeta.Annotation(
            start,
            (long) exchange.length(),
            device,
            new SigmfMeta.Exchange(
                sequence,
                round(reply.snrDb(), 100),
                round(reply.cfoHz(), 1),
                challengeStart,
                blocks)));
    return new StoredFrame(
        replies, start, device, step.name(), null, victim(), reply, exchange, frequencyHz);
  }

  public StoredFrame append(Monitor.Heard frame, @Nullable String time) throws IOException {
    SigmfWriter writer = Objects.requireNonNull(replyWriter);
    long start = writer.samples() + Clip.LEAD;
    writer.append(
        frame.preamble().samples(),
        new SigmfMeta.Capture(writer.samples(), frame.time() - Clip.LEAD, frequencyHz, time, null),
        new SigmfMeta.Annotation(
            start,
            (long) Math.max(Ofdm.DATA_START, frame.preamble().samples().length() - 2 * Clip.LEAD),
            device,
            null));
    return new StoredFrame(
        replies,
        start,
        device,
        step.name(),
        frame.transmitter(),
        victim(),
        frame.preamble(),
        null,
        frequencyHz);
  }

  void force() throws IOException {
    for (SigmfWriter writer : writers()) {
      writer.force();
    }
  }

  void checkpoint() throws IOException {
    for (SigmfWriter writer : writers()) {
      writer.checkpoint();
    }
  }

  /** Those that it may have. */
  List<Path> files() {
    return Stream.concat(
            metas().stream().flatMap(meta -> SigmfWriter.files(meta).stream()), Stream.of(disguise))
        .toList();
  }

  /** Removes it. The replies go first, since they name the challenges. */
  void discard() throws IOException {
    SigmfWriter.discard(replies);
    SigmfWriter.discard(challengesFile);
  }

  /** Removes what a forger learnt before it was set aside. */
  void forget() throws IOException {
    Files.deleteIfExists(disguise);
  }

  /** Call it after {@link #close}. */
  void finish() throws IOException {
    for (Path meta : metas()) {
      SigmfWriter.finish(meta);
    }
  }

  @Override
  public void close() throws IOException {
    for (SigmfWriter writer : writers()) {
      writer.close();
    }
  }

  static double round(double value, double stepsPerUnit) {
    return Math.rint(value * stepsPerUnit) / stepsPerUnit;
  }

  private SigmfMeta.Global global(
      String kind, String what, RadioSettings receiver, @Nullable String partner) {
    return SigmfMeta.Global.of(
            (receiver.emulated() ? "EMULATED, not from a real radio. " : "") + what + ".",
            (receiver.emulated() ? "emulated " : "")
                + receiver.model()
                + ", serial "
                + receiver.serial(),
            receiver.emulated(),
            device,
            step.name(),
            kind,
            partner)
        .imitating(victim());
  }

  private @Nullable String victim() {
    return imitation == null ? null : imitation.victim();
  }

  private List<Path> metas() {
    return challenges == null ? List.of(replies) : List.of(challenges, replies);
  }

  private List<SigmfWriter> writers() {
    return Stream.of(challengeWriter, replyWriter).filter(Objects::nonNull).toList();
  }
}
