package io.rfprint.capture;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.Version;
import io.rfprint.wifi.Ofdm;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a SigMF metadata file that rfprint reads and writes. The {@code rfprint:} keys are
 * specified in docs/formats.md.
 */
public record SigmfMeta(Global global, List<Capture> captures, List<Annotation> annotations) {
  public static final String SIGMF_VERSION = "1.2.5";
  public static final Extension EXTENSION = new Extension("rfprint", "1.0.0", true);

  /** The {@link Global#role} of a recording of replies, as Alice received them. */
  public static final String REPLIES = "replies";

  /** The {@link Global#role} of a recording of an ordinary device's preambles. */
  public static final String FRAMES = "frames";

  /** The {@link Global#role} of a recording of challenges, as a device received them. */
  public static final String CHALLENGES = "challenges";

  public SigmfMeta {
    captures = entries(captures);
    annotations = entries(annotations);
  }

  /** The ORACLE data set nests all three under {@code _metadata}. */
  @JsonCreator
  static SigmfMeta read(
      @JsonProperty("global") @Nullable Global global,
      @JsonProperty("captures") @Nullable List<Capture> captures,
      @JsonProperty("annotations") @Nullable List<Annotation> annotations,
      @JsonProperty("_metadata") @Nullable SigmfMeta nested) {
    if (global != null) {
      return new SigmfMeta(global, entries(captures), entries(annotations));
    }
    if (nested == null) {
      throw new IllegalArgumentException("it has no \"global\" object");
    }
    return nested;
  }

  private static <T> List<T> entries(@Nullable List<T> list) {
    if (list != null && list.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("a list holds null");
    }
    return list == null ? List.of() : List.copyOf(list);
  }

  /** What holds for the whole recording. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Global(
      @JsonProperty("core:datatype") @Nullable String datatype,
      @JsonProperty("core:version") @Nullable String version,
      @JsonProperty("core:sample_rate") @Nullable Double sampleRate,
      @JsonProperty("core:description") @Nullable String description,
      @JsonProperty("core:hw") @Nullable String hardware,
      @JsonProperty("core:recorder") @Nullable String recorder,
      @JsonProperty("core:sha512") @Nullable String sha512,
      @JsonProperty("core:dataset") @Nullable String dataset,
      @JsonProperty("core:num_channels") @Nullable Long channels,
      @JsonProperty("core:offset") @Nullable Long offset,
      @JsonProperty("core:trailing_bytes") @Nullable Long trailingBytes,
      @JsonProperty("core:extensions") @Nullable List<Extension> extensions,
      @JsonProperty("rfprint:emulated") @Nullable Boolean emulated,
      @JsonProperty("rfprint:device") @Nullable String device,
      @JsonProperty("rfprint:condition") @Nullable String condition,
      @JsonProperty("rfprint:role") @Nullable String role,
      @JsonProperty("rfprint:challenges") @Nullable String challenges,
      @JsonProperty("rfprint:factors") @Nullable Map<String, String> factors,
      @JsonProperty("rfprint:imitates") @Nullable String imitates) {
    /** Without factors, and not of a forger. */
    public Global(
        @Nullable String datatype,
        @Nullable String version,
        @Nullable Double sampleRate,
        @Nullable String description,
        @Nullable String hardware,
        @Nullable String recorder,
        @Nullable String sha512,
        @Nullable String dataset,
        @Nullable Long channels,
        @Nullable Long offset,
        @Nullable Long trailingBytes,
        @Nullable List<Extension> extensions,
        @Nullable Boolean emulated,
        @Nullable String device,
        @Nullable String condition,
        @Nullable String role,
        @Nullable String challenges) {
      this(
          datatype,
          version,
          sampleRate,
          description,
          hardware,
          recorder,
          sha512,
          dataset,
          channels,
          offset,
          trailingBytes,
          extensions,
          emulated,
          device,
          condition,
          role,
          challenges,
          null,
          null);
    }

    /** For a {@link SigmfWriter}'s recording of one device, at 20 MS/s. */
    public static Global of(
        String description,
        String hardware,
        boolean emulated,
        String device,
        String condition,
        String role,
        @Nullable String challenges) {
      return new Global(
          SampleFormat.CI16_LE.toString(),
          SIGMF_VERSION,
          Ofdm.SAMPLE_RATE,
          description,
          hardware,
          "rfprint " + Version.NUMBER,
          null,
          null,
          null,
          null,
          null,
          List.of(EXTENSION),
          emulated,
          device,
          condition,
          role,
          challenges);
    }

    /** As a recording of a forger of that device; for null, of an honest one. */
    public Global imitating(@Nullable String victim) {
      return with(sha512, victim);
    }

    Global withSha512(String checksum) {
      return with(checksum, imitates);
    }

    private Global with(@Nullable String checksum, @Nullable String victim) {
      return new Global(
          datatype,
          version,
          sampleRate,
          description,
          hardware,
          recorder,
          checksum,
          dataset,
          channels,
          offset,
          trailingBytes,
          extensions,
          emulated,
          device,
          condition,
          role,
          challenges,
          factors,
          victim);
    }
  }

  /** A declared extension namespace. */
  public record Extension(String name, String version, boolean optional) {}

  /** Samples that were received without a break, up to the next capture. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Capture(
      @JsonProperty(value = "core:sample_start", required = true) long start,
      @JsonProperty("core:global_index") @Nullable Long globalIndex,
      @JsonProperty("core:frequency") @Nullable Double frequencyHz,
      @JsonProperty("core:datetime") @Nullable String datetime,
      @JsonProperty("core:header_bytes") @Nullable Long headerBytes) {}

  /** A labelled stretch of samples. Without a count, it runs to the end of its capture. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Annotation(
      @JsonProperty(value = "core:sample_start", required = true) long start,
      @JsonProperty("core:sample_count") @Nullable Long count,
      @JsonProperty("core:label") @Nullable String label,
      @JsonProperty("rfprint:exchange") @Nullable Exchange exchange) {}

  /**
   * One completed exchange. Its annotation starts on the reply's first L-STF sample.
   *
   * @param challengeStart the challenge's first L-STF sample in the recording of challenges
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Exchange(
      long sequence,
      double snrDb,
      double cfoHz,
      @Nullable Long challengeStart,
      @JsonProperty(required = true) List<Block> precoded) {
    public Exchange {
      precoded = entries(precoded);
    }
  }

  /**
   * Two precoded symbols within a reply.
   *
   * @param offset the first symbol's first sample, counted from the reply's start
   * @param power as the device sent it, relative to the ordinary preamble's
   * @param limited whether the device had to limit a deep fade or a peak
   */
  public record Block(
      @JsonProperty(required = true) String method,
      @JsonProperty(required = true) int offset,
      double power,
      boolean limited) {}
}
