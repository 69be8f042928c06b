package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameRows;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.FrameTable;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.feature.Waveform;
import io.rfprint.wifi.ClipReceiver;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Symbol;
import io.rfprint.wifi.ToneSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Turns a frame set's rows into the observations that its recordings gave. */
@API(status = INTERNAL)
public final class FrameSetReader {
  private static final String SHORT = "short";
  private static final String CHALLENGE = "challenge";

  private final Dataset.Entry entry;
  private final FrameRows rows;
  private final FrameSet set;
  private final ClipReceiver receiver = new ClipReceiver();

  public FrameSetReader(Dataset.Entry entry, FrameRows rows) {
    this.entry = entry;
    this.rows = rows;
    set = rows.set();
  }

  public static Set<Part> parts(FrameSet set) {
    Set<Part> parts = EnumSet.noneOf(Part.class);
    if (set.toneSet().phases() && set.toneSet().covers(ToneSet.LEGACY)) {
      parts.add(Part.LONG);
    }
    if (!set.hasTones()) {
      parts.add(Part.SHORT);
    }
    Stream.of(Part.values())
        .filter(part -> set.parts().contains(part.name().toLowerCase(Locale.ROOT)))
        .forEach(parts::add);
    return parts;
  }

  public static Set<String> blocks(FrameSet set) {
    return set.parts().stream()
        .filter(name -> !name.equals(SHORT) && !name.equals(CHALLENGE))
        .collect(Collectors.toSet());
  }

  /** What the set lacks of a method's inputs, and how to get it; null if nothing. */
  public static @Nullable String lack(FrameSet set, Set<Method.Input> inputs, int leastSamples) {
    int needed =
        inputs.contains(Method.Input.SYMBOLS)
            ? Math.max(set.longestFrame(), Ofdm.DATA_START)
            : inputs.contains(Method.Input.SAMPLES) ? Math.max(1, leastSamples) : 0;
    if (set.keptSamples() < needed) {
      return "%s of each frame, and the set keeps %d samples. Export the I/Q recordings with --samples %d"
          .formatted(
              inputs.contains(Method.Input.SYMBOLS) ? "the whole" : "more",
              set.keptSamples(),
              Math.max(needed, FrameSet.USUAL_SAMPLES));
    }
    return inputs.contains(Method.Input.CARRIER_OFFSET)
            && set.keptSamples() == 0
            && !set.table().has("cfo_hz")
        ? "the carrier offset, from the column cfo_hz or from iq.npy"
        : null;
  }

  /** {@code device} gives a frame's label from its sender's address. */
  public void forEach(
      Set<Method.Input> inputs,
      Function<@Nullable String, @Nullable String> device,
      Consumer<Observation> visitor,
      Progress progress) {
    Map<String, List<String>> columns = new HashMap<>();
    blocks(set)
        .forEach(name ->
            columns.put(
                name, List.of(FrameSet.column("power", name), FrameSet.column("limited", name))));
    for (int row : rows.rows()) {
      Map<String, Observation.Measurement> blocks = new HashMap<>();
      columns.forEach((name, own) ->
          blocks.put(
              name,
              new Observation.Measurement(
                  set.part(name, row),
                  set.table().number(own.get(0), row, 1),
                  set.table().number(own.get(1), row, 0) != 0)));
      visitor.accept(
          observe(row, inputs, device.apply(set.table().transmitter(row))).withBlocks(blocks));
      progress.advance(rows.bytesEach());
    }
    if (receiver.doubtful() > 0 && !set.hasTones()) {
      progress.note(
          "warning: %s: no WiFi preamble shows in %d of %d rows, which are measured as if they began with one. The samples must be at 20 MS/s, and each row must begin with its L-STF."
              .formatted(rows.path(), receiver.doubtful(), rows.rows().length));
    }
  }

  private Observation observe(int row, Set<Method.Input> inputs, @Nullable String device) {
    FrameTable table = set.table();
    boolean decodes = inputs.contains(Method.Input.SYMBOLS);
    boolean measures =
        !set.hasTones()
            || decodes
            || (inputs.contains(Method.Input.CARRIER_OFFSET)
                && !table.has("cfo_hz")
                && set.keptSamples() > 0);
    Samples samples = measures || inputs.contains(Method.Input.SAMPLES) ? set.samples(row) : null;
    Frame frame =
        measures && samples != null ? receiver.measure(samples, set.hasLongField()) : null;
    Map<Part, Observation.Measurement> parts = new EnumMap<>(Part.class);
    MeasuredTones tones = set.hasTones() || frame == null ? set.tones(row) : set.tones(frame);
    if (tones.set().phases()
        && (tones.set().equals(ToneSet.LEGACY) || tones.set().covers(ToneSet.LEGACY))) {
      parts.put(Part.LONG, Observation.Measurement.ordinary(tones.legacy()));
    }
    if (set.parts().contains(SHORT)) {
      parts.put(Part.SHORT, Observation.Measurement.ordinary(set.part(SHORT, row)));
    } else if (frame != null) {
      parts.put(Part.SHORT, Observation.Measurement.ordinary(frame.shortTones()));
    }
    if (set.parts().contains(CHALLENGE)) {
      parts.put(Part.CHALLENGE, Observation.Measurement.ordinary(set.part(CHALLENGE, row)));
    }
    return new Observation(
            rows.path(),
            row,
            device,
            entry.condition(),
            table.transmitter(row),
            table.number("snr_db", row, frame == null ? Double.NaN : frame.snrDb()),
            parts,
            entry.factors(),
            tones.set().equals(ToneSet.LEGACY) ? null : tones)
        .with(
            new Waveform(
                table.number("cfo_hz", row, frame == null ? Double.NaN : frame.cfoHz()),
                table.number("carrier_hz", row, Double.NaN),
                samples,
                decodes && frame != null ? symbols(frame) : null));
  }

  /** A reply's header ends where its first block begins, which the set does not say. */
  private @Nullable List<Symbol> symbols(Frame frame) {
    Set<Method.Input> symbols = Set.of(Method.Input.SYMBOLS);
    List<Symbol> found =
        Waveform.read(frame, receiver.receiver(), symbols, IntStream.empty()).symbols();
    boolean reply = !blocks(set).isEmpty();
    for (int end = Ofdm.DATA_START + 2 * Ofdm.SYMBOL;
        reply && end < Waveform.end(frame) && Objects.requireNonNull(found).size() == 1;
        end += Ofdm.SYMBOL) {
      found = Waveform.read(frame, receiver.receiver(), symbols, IntStream.of(end)).symbols();
    }
    return found;
  }
}
