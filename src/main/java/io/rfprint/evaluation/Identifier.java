package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Recogniser;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.evaluation.checks.EnrolledFrames;
import io.rfprint.evaluation.openset.Alarms;
import io.rfprint.feature.Extractor;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Reference;
import io.rfprint.feature.References;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Names each frame's device, or rejects it as a stranger's. Not for sharing between threads. */
public final class Identifier {
  /**
   * The verdict on one frame, or on the group that begins with it.
   *
   * @param device null if it is rejected
   * @param score of the nearest device, in dB; the model's threshold is the least that passes
   * @param claimed the enrolled device that the frame's address belongs to, if there is one
   * @param mismatch whether it has such an address, and is not named as that device
   * @param label the device that the recording says sent it; null if it does not say
   * @param alarm whether this decision shows that other hardware is using the claimed device's
   *     address. Of many mismatches, one has it
   */
  public record Decision(
      String file,
      long start,
      @Nullable String device,
      double score,
      String nearest,
      @Nullable String transmitter,
      @Nullable String claimed,
      boolean mismatch,
      @Nullable String label,
      boolean alarm) {
    /** Without a label or an alarm. */
    public Decision(
        String file,
        long start,
        @Nullable String device,
        double score,
        String nearest,
        @Nullable String transmitter,
        @Nullable String claimed,
        boolean mismatch) {
      this(file, start, device, score, nearest, transmitter, claimed, mismatch, null, false);
    }
  }

  private final Enrolled model;
  private final Method method;
  private final ScoringClassifier recogniser;
  private final UnaryOperator<Sample> scored;
  private final Extractor extractor;
  private final Alarms alarms;
  private final EnrolledFrames enrolledFrames;
  private final List<String> aliases = new ArrayList<>();
  private final Map<String, String> owners = new HashMap<>();

  public Identifier(Enrolled model) {
    this(model, model.frames());
  }

  /** Averages {@code frames} for each decision. The threshold holds only for the model's number. */
  public Identifier(Enrolled model, int frames) {
    this(model, frames, null);
  }

  /**
   * The same, where the model's reference device now goes by the label or address {@code alias}.
   */
  @API(status = INTERNAL)
  public Identifier(Enrolled model, int frames, @Nullable String alias) {
    this.model = model;
    method =
        Methods.tiedTo(
            Methods.configure(
                Methods.named(model.method().replaceAll(":frames\\s*=[^:]*", "")),
                "frames",
                String.valueOf(frames)),
            model.tones());
    if (!Objects.equals(Enrolled.hashes(method), model.networkSha256())) {
      throw new BadInputException(
          method.files()
              + " is not the network that the devices were enrolled with: its SHA-256 is another."
              + " Restore that one, or enrol them again.");
    }
    if (Methods.size(method) != model.devices().get(0).mean().length
        || !method.valueNames().equals(Objects.requireNonNullElse(model.valueNames(), List.of()))) {
      throw new BadInputException(
          "the model's values do not fit the method "
              + method.name()
              + ". Enrol the devices again.");
    }
    recogniser = model.recogniser();
    scored = Methods.scored(method);
    if (alias != null) {
      requireReference(new Reference(alias));
      aliases.add(alias);
    }
    aliases.addAll(Objects.requireNonNullElse(model.referenceAddresses(), List.of()));
    extractor = new Extractor(method, References.running(aliases));
    alarms = new Alarms(frames);
    enrolledFrames = new EnrolledFrames(Objects.requireNonNullElse(model.signatures(), List.of()));
    model
        .devices()
        .forEach(
            device -> device.addresses().forEach(address -> owners.put(address, device.name())));
  }

  /** The files that its method reads. */
  @API(status = INTERNAL)
  public List<Path> files() {
    return method.files();
  }

  /** Whether it knows any MAC address, so that frames are worth decoding. */
  public boolean knowsAddresses() {
    return !owners.isEmpty() || Reference.of(method) != null;
  }

  /**
   * Decides on a dataset's frames, in order. Their labels play no part, except in forming groups,
   * and are only passed on.
   */
  public void forEach(Dataset dataset, Consumer<Decision> visitor, Progress progress) {
    Feature.forEach(
        model.predatesCorrections() ? dataset.withoutCorrections() : dataset,
        List.of(method),
        null,
        References.running(aliases),
        feature -> visitor.accept(decide(feature, null, progress)),
        progress);
  }

  /**
   * Decides on a frame from a running campaign, whose label is the device that it claims to be.
   *
   * @return null until a group is full
   */
  public @Nullable Decision add(Observation observation) {
    return add(observation, Progress.SILENT);
  }

  /** The same, with a warning to {@code progress} if the model was enrolled on such a frame. */
  public @Nullable Decision add(Observation observation, Progress progress) {
    Feature feature = extractor.add(observation, progress);
    boolean known =
        model.devices().stream().anyMatch(device -> device.name().equals(observation.device()));
    return feature == null ? null : decide(feature, known ? observation.device() : null, progress);
  }

  /** Says which of the frames given to {@link #add} have been left out. */
  @API(status = INTERNAL)
  public void report(Progress progress) {
    extractor.report(progress);
  }

  /** Null if the model has no reference device. */
  @API(status = INTERNAL)
  public @Nullable Reference reference() {
    return Reference.of(method);
  }

  private void requireReference(Reference alias) {
    if (reference() == null) {
      throw new BadInputException(
          "it was enrolled without a reference. Enrol the devices again with --reference.");
    }
    for (Enrolled.Member device : model.devices()) {
      if (alias.is(device.name()) || device.addresses().stream().anyMatch(alias::is)) {
        throw new BadInputException(
            "its reference is "
                + reference()
                + ", and "
                + alias
                + " is one of its enrolled devices.");
      }
    }
  }

  private Decision decide(Feature feature, @Nullable String label, Progress progress) {
    enrolledFrames.check(feature, progress);
    Observation frame = feature.observation();
    Recogniser.Match match = recogniser.match(scored.apply(feature.sample()));
    String nearest = model.devices().get(match.device()).name();
    String device = match.score() >= model.threshold() ? nearest : null;
    String claimed = owners.getOrDefault(frame.transmitter(), label);
    boolean mismatch = claimed != null && !claimed.equals(device);
    // A label that is an address, as --label-by mac gives, stands for that address's owner.
    String truth = owners.getOrDefault(frame.device(), frame.device());
    if (frame.factors().victim() != null
        && model.devices().stream().anyMatch(member -> member.name().equals(frame.device()))) {
      // A radio in disguise is a stranger, also if it was once enrolled as itself.
      truth += " as " + frame.factors().victim();
    }
    return new Decision(
        frame.file().toString(),
        frame.start(),
        device,
        match.score(),
        nearest,
        frame.transmitter(),
        claimed,
        mismatch,
        truth,
        claimed != null
            && alarms.raisedBy(
                owners.containsKey(frame.transmitter())
                    ? String.valueOf(frame.transmitter())
                    : claimed,
                !nearest.equals(claimed)
                    || match.score()
                        < Objects.requireNonNullElse(model.alarmThreshold(), model.threshold())));
  }
}
