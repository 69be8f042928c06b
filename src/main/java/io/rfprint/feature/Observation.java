package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Factors;
import io.rfprint.dsp.Samples;
import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Symbol;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One frame or exchange on the subcarrier grid.
 *
 * @param start the first L-STF sample in the file's own samples; for CSI, the packet's number
 * @param device null if the frame has no label
 * @param condition null if none is stated
 * @param transmitter the sender's MAC address; null if it is unknown, or was not asked for
 * @param snrDb NaN if the recording cannot tell
 * @param reported what a channel-state tool measured. {@code parts} then has {@link Part#LONG} only
 *     if that includes the 52 complex tones
 * @param blocks those of users' reply schemes, by name. The built-in ones are among the parts
 * @param waveform null unless it comes from I/Q samples
 */
public record Observation(
    Path file,
    long start,
    @Nullable String device,
    @Nullable String condition,
    @Nullable String transmitter,
    double snrDb,
    Map<Part, Measurement> parts,
    Factors factors,
    @Nullable MeasuredTones reported,
    Map<String, Measurement> blocks,
    @Nullable Waveform waveform) {
  public Observation {
    parts = Map.copyOf(parts);
    blocks = Map.copyOf(blocks);
  }

  /** With tones alone, and no blocks of users' reply schemes. */
  public Observation(
      Path file,
      long start,
      @Nullable String device,
      @Nullable String condition,
      @Nullable String transmitter,
      double snrDb,
      Map<Part, Measurement> parts,
      Factors factors,
      @Nullable MeasuredTones reported) {
    this(
        file,
        start,
        device,
        condition,
        transmitter,
        snrDb,
        parts,
        factors,
        reported,
        Map.of(),
        null);
  }

  /** Of I/Q samples. */
  public Observation(
      Path file,
      long start,
      @Nullable String device,
      @Nullable String condition,
      @Nullable String transmitter,
      double snrDb,
      Map<Part, Measurement> parts,
      Factors factors) {
    this(file, start, device, condition, transmitter, snrDb, parts, factors, null);
  }

  /** With the factors that its condition's name shows. */
  public Observation(
      Path file,
      long start,
      @Nullable String device,
      @Nullable String condition,
      @Nullable String transmitter,
      double snrDb,
      Map<Part, Measurement> parts) {
    this(file, start, device, condition, transmitter, snrDb, parts, Factors.ofCondition(condition));
  }

  /**
   * Received tones, and how they were sent.
   *
   * @param power the transmit power, relative to an ordinary preamble's
   * @param limited whether the sender had to limit a deep fade or a peak
   */
  public record Measurement(Tones tones, double power, boolean limited) {
    /** Tones of an ordinary preamble. */
    public static Measurement ordinary(Tones tones) {
      return new Measurement(tones, 1, false);
    }

    /** The two precoded symbols that begin {@code offset} samples into the receiver's frame. */
    public static Measurement precoded(
        Receiver receiver, int offset, double power, boolean limited) {
      return new Measurement(receiver.tones(offset, 2).over(Preamble.LONG), power, limited);
    }
  }

  /** With the blocks of a reply, by their schemes' names, whether those are built in or not. */
  @API(status = INTERNAL)
  public Observation withBlocks(Map<String, Measurement> measured) {
    Map<Part, Measurement> allParts = new HashMap<>(parts);
    Map<String, Measurement> others = new HashMap<>();
    measured.forEach((scheme, block) -> {
      Part part = Part.ofBlock(scheme);
      if (part != null) {
        allParts.put(part, block);
      } else {
        others.put(scheme, block);
      }
    });
    return new Observation(
        file,
        start,
        device,
        condition,
        transmitter,
        snrDb,
        allParts,
        factors,
        reported,
        others,
        waveform);
  }

  /** With what its samples hold beside tones. */
  @API(status = INTERNAL)
  public Observation with(Waveform read) {
    return new Observation(
        file, start, device, condition, transmitter, snrDb, parts, factors, reported, blocks, read);
  }

  /** {@link Waveform#cfoHz}, for a method that has it among its {@link Method#inputs}. */
  public double cfoHz() {
    return input(Method.Input.CARRIER_OFFSET, waveform).cfoHz();
  }

  /** {@link Waveform#carrierHz}, likewise. */
  public double carrierHz() {
    return input(Method.Input.CARRIER_OFFSET, waveform).carrierHz();
  }

  /** {@link Waveform#samples}, likewise. A plug-in gets a copy of its own, and may change it. */
  public Samples samples() {
    return input(Method.Input.SAMPLES, waveform == null ? null : waveform.samples());
  }

  /** {@link Waveform#symbols}, likewise. */
  public List<Symbol> symbols() {
    return input(Method.Input.SYMBOLS, waveform == null ? null : waveform.symbols());
  }

  private static <T> T input(Method.Input input, @Nullable T value) {
    if (value == null) {
      throw new IllegalStateException(
          "a method must name " + input + " in its inputs() to read it");
    }
    return value;
  }

  /** The tones that a tool reported, or else those of the L-LTF. */
  public MeasuredTones measured() {
    return reported != null ? reported : tones(Part.LONG).measured();
  }

  public Tones tones(Part part) {
    return measurement(part).tones();
  }

  /** The block of a reply scheme that the method names in {@link Method#blocks}. */
  public Measurement block(String scheme) {
    String name = blocks.containsKey(scheme) ? scheme : PluginName.canonical(scheme);
    Part part = Part.ofBlock(name);
    Measurement measurement = part != null ? parts.get(part) : blocks.get(name);
    if (measurement == null) {
      throw new BadInputException(
          file, "the frame at sample " + start + " lacks the reply's block " + name + ".");
    }
    return measurement;
  }

  public Measurement measurement(Part part) {
    Measurement measurement = parts.get(part);
    if (measurement == null) {
      throw new BadInputException(
          file, "the frame at sample " + start + " lacks " + part.description() + ".");
    }
    return measurement;
  }
}
