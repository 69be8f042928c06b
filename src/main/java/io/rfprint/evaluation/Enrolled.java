package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.BadInputException;
import io.rfprint.capture.ReadOptions;
import io.rfprint.classify.Lda;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.Training;
import io.rfprint.classify.WeightedMeans;
import io.rfprint.feature.Method;
import io.rfprint.feature.Reference;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.Json;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Known devices, and the score below which a frame is a stranger's. As JSON this is the model file,
 * which docs/authentication.md specifies.
 *
 * @param method its name, with any settings
 * @param frames that each decision averages
 * @param learner the classifier's name, with any settings
 * @param source of the recordings: {@code emulated}, {@code recorded} or {@code mixed}
 * @param falseRejection the share of the held-out decisions that lay below the threshold
 * @param heldOut their number
 * @param whitening LDA's; null with any other classifier
 * @param kind of the frames that it was enrolled on; null, as {@code subcarriers} is, in the first
 *     release's models
 * @param falseAcceptance the share of those that passed when their device was left out; null if
 *     that is unknown
 * @param signatures of a few of the frames that it was enrolled on, in hexadecimal; null in a model
 *     that kept none
 * @param valueNames those of the method, if it has any
 * @param state what the classifier has learnt; null with {@code lda} and {@code weighted}
 * @param falseAcceptanceInterval over strangers, not frames; null if that rate is unknown, and in
 *     an earlier release's model
 * @param alarmThreshold a decision under the right name that reaches this lower score does not
 *     count towards an alarm; null if it is the threshold itself
 * @param networkSha256 of each of the method's {@link Method#files}, if it has any
 * @param referenceAddresses the MAC addresses of the reference device that {@code method} names;
 *     null if it names none
 */
public record Enrolled(
    int formatVersion,
    String madeBy,
    String method,
    int frames,
    @JsonProperty("classifier") String learner,
    String source,
    @JsonProperty(required = true) double threshold,
    double falseRejection,
    int heldOut,
    List<Member> devices,
    double @Nullable [][] whitening,
    @Nullable String kind,
    @Nullable List<Integer> subcarriers,
    @Nullable Double falseAcceptance,
    @Nullable List<String> signatures,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> valueNames,
    @JsonInclude(JsonInclude.Include.NON_NULL) double @Nullable [][] state,
    @Nullable Interval falseAcceptanceInterval,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double alarmThreshold,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> networkSha256,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> referenceAddresses) {
  private static final int FORMAT_VERSION = 4;
  private static final String WHAT = "as a model of rfprint's";
  private static final long MOST_BYTES = 64 << 20;
  private static final OutputKind KIND = OutputKind.of("a model", Enrolled::isModel);

  /**
   * One device.
   *
   * @param addresses the MAC addresses that were seen with it alone
   * @param samples that its mean was taken over
   */
  public record Member(String name, List<String> addresses, int samples, double[] mean) {
    public Member {
      check(
          name != null && addresses != null && mean != null && samples > 0 && finite(mean),
          "a device lacks its name, addresses, samples or mean");
    }
  }

  /** The part that every version of the format has. */
  private record Head(int formatVersion) {}

  public Enrolled {
    check(
        method != null && learner != null && source != null && devices != null,
        "it lacks its method, classifier, source or devices");
    Training.Kind classifier = Training.Kind.named(learner);
    check(
        frames > 0
            && Double.isFinite(threshold)
            && (classifier == null ? state != null : !classifier.isNetwork()),
        "its frames, threshold or classifier is not valid");
    check(
        devices.size() >= (classifier == Training.Kind.LDA ? 2 : 1)
            && devices.stream().allMatch(Objects::nonNull),
        "it has too few devices");
    check(
        subcarriers == null
            || (subcarriers.size() > 1
                && subcarriers.stream()
                    .allMatch(k -> k != null && Math.abs((long) k) <= Short.MAX_VALUE)),
        "its subcarriers are not valid");
    check(
        devices.stream().map(Member::name).distinct().count() == devices.size(),
        "two of its devices have one name");
    check(
        signatures == null
            || signatures.stream().allMatch(each -> each != null && each.matches("[0-9a-f]{16}")),
        "its signatures are not valid");
    check(
        state == null || Arrays.stream(state).allMatch(row -> row != null && finite(row)),
        "its state is not valid");
    check(
        referenceAddresses == null
            || referenceAddresses.stream().allMatch(each -> each != null && !each.isBlank()),
        "its reference's addresses are not valid");
    int size = devices.get(0).mean.length;
    check(
        devices.stream().allMatch(device -> device.mean.length == size),
        "its means differ in length");
    check(
        classifier != Training.Kind.LDA
            || (whitening != null
                && whitening.length > 0
                && Arrays.stream(whitening)
                    .allMatch(row -> row != null && row.length == size && finite(row))),
        "its whitening does not fit its means");
  }

  /** With {@code lda} or {@code weighted}, on subcarriers. */
  public Enrolled(
      int formatVersion,
      String madeBy,
      String method,
      int frames,
      Training.Kind classifier,
      String source,
      double threshold,
      double falseRejection,
      int heldOut,
      List<Member> devices,
      double @Nullable [][] whitening,
      @Nullable String kind,
      @Nullable List<Integer> subcarriers,
      @Nullable Double falseAcceptance,
      @Nullable List<String> signatures) {
    this(
        formatVersion,
        madeBy,
        method,
        frames,
        classifier.toString(),
        source,
        threshold,
        falseRejection,
        heldOut,
        devices,
        whitening,
        kind,
        subcarriers,
        falseAcceptance,
        signatures,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** On the 52 tones of any kind of frame. */
  public Enrolled(
      int formatVersion,
      String madeBy,
      String method,
      int frames,
      Training.Kind classifier,
      String source,
      double threshold,
      double falseRejection,
      int heldOut,
      List<Member> devices,
      double @Nullable [][] whitening) {
    this(
        formatVersion,
        madeBy,
        method,
        frames,
        classifier,
        source,
        threshold,
        falseRejection,
        heldOut,
        devices,
        whitening,
        null,
        null,
        null,
        null);
  }

  /** The earliest version whose release would read the model right. */
  static int formatFor(Method method, ToneSet tones) {
    if (Reference.of(method) != null) {
      return FORMAT_VERSION;
    }
    if (method.training().classifier() == null || !method.valueNames().isEmpty()) {
      return 3;
    }
    return tones.subcarriers().equals(Tones.SUBCARRIERS) ? 1 : 2;
  }

  /** As {@link #networkSha256} holds them. */
  static @Nullable List<String> hashes(Method method) {
    List<String> hashes = new ArrayList<>();
    for (Path file : method.files()) {
      try {
        hashes.add(Checksum.sha256(file));
      } catch (IOException e) {
        throw BadInputException.unreadable(file, e);
      }
    }
    return hashes.isEmpty() ? null : hashes;
  }

  /** Null if {@link #learner} is not among those. */
  public Training.@Nullable Kind classifier() {
    return Training.Kind.named(learner);
  }

  /** Whether its frames were read {@link ReadOptions#withoutCorrections}, as all once were. */
  @API(status = INTERNAL)
  public boolean predatesCorrections() {
    return "rfprint 0.1.0".equals(madeBy);
  }

  /** Those that a frame must have. */
  public ToneSet tones() {
    return ToneSet.ofFeature(
        Objects.requireNonNullElse(kind, ""),
        Objects.requireNonNullElse(subcarriers, Tones.SUBCARRIERS));
  }

  public static Enrolled read(Path file) {
    if (file.toFile().length() > MOST_BYTES) {
      throw new BadInputException(
          file, "is too large to be a model. The model comes first: identify MODEL INPUT.");
    }
    int version = Json.read(file, Head.class, WHAT).formatVersion;
    if (version < 1 || version > FORMAT_VERSION) {
      throw new BadInputException(
          file,
          version > FORMAT_VERSION
              ? "has format version " + version + ", from a later rfprint. Upgrade this one."
              : "is not a model. `rfprint enroll` makes one.");
    }
    return Json.read(file, Enrolled.class, WHAT);
  }

  /** Throws now, before any long work, unless the name is free or an earlier model's. */
  public static void requireWritable(Path file) {
    requireWritable(file, Overwrite.OWN);
  }

  /** The same, for {@link #write(Path, Overwrite)}. */
  public static void requireWritable(Path file, Overwrite overwrite) {
    KIND.requireWritable(file, overwrite);
  }

  public Enrolled withThreshold(double db) {
    return new Enrolled(
        formatVersion,
        madeBy,
        method,
        frames,
        learner,
        source,
        db,
        falseRejection,
        heldOut,
        devices,
        whitening,
        kind,
        subcarriers,
        null,
        signatures,
        valueNames,
        state,
        null,
        alarmThreshold == null ? null : Double.valueOf(Math.min(db, alarmThreshold)),
        networkSha256,
        referenceAddresses);
  }

  /** It replaces an earlier model, and refuses any other file. */
  public void write(Path file) throws IOException {
    write(file, Overwrite.OWN);
  }

  /** The same, replacing what {@code overwrite} allows. */
  public void write(Path file, Overwrite overwrite) throws IOException {
    KIND.write(file, overwrite, Json.content(this));
  }

  ScoringClassifier recogniser() {
    if (state != null) {
      return Training.DEFAULT.withLearner(learner).restore(state, devices.size());
    }
    double[][] means = devices.stream().map(Member::mean).toArray(double[][]::new);
    double samples = devices.stream().mapToDouble(Member::samples).sum();
    return classifier() == Training.Kind.LDA
        ? new Lda(
            Objects.requireNonNull(whitening),
            devices.stream().mapToDouble(device -> device.samples / samples).toArray(),
            means)
        : new WeightedMeans(means);
  }

  private static boolean isModel(Path file) {
    try {
      read(file);
      return true;
    } catch (BadInputException _) {
      return false;
    }
  }

  private static boolean finite(double[] values) {
    return Double.isFinite(StatUtils.sumSq(values));
  }

  private static void check(boolean valid, String fault) {
    if (!valid) {
      throw new IllegalArgumentException(fault);
    }
  }
}
