package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiRecording;
import io.rfprint.capture.CsiReportFile;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameInfo;
import io.rfprint.capture.FrameRows;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import io.rfprint.capture.RowLabels;
import io.rfprint.capture.Selection;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.read.Acknowledgements;
import io.rfprint.feature.read.AddressCheck;
import io.rfprint.feature.read.AnnotationLabels;
import io.rfprint.feature.read.ExchangeReader;
import io.rfprint.feature.read.FirstFrames;
import io.rfprint.feature.read.FrameSetReader;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Reads the observations of a dataset, whatever kind its recordings are. */
public final class Observations {
  private final ReadOptions options;
  private final Set<Method.Input> inputs;
  private final @Nullable AddedNoise noise;
  private final Consumer<Observation> visitor;
  private final Progress progress;
  private final Selection.Pass chosen;
  private final AddressCheck addresses = new AddressCheck();
  private long visited;

  private record Found(
      long start,
      Frame frame,
      @Nullable FrameInfo decoded,
      @Nullable Samples clip,
      Waveform waveform,
      @Nullable String answered) {}

  private Observations(
      Dataset dataset,
      Set<Method.Input> inputs,
      @Nullable AddedNoise noise,
      Consumer<Observation> visitor,
      Progress progress) {
    this.inputs = inputs;
    this.noise = noise;
    this.visitor = visitor;
    this.progress = progress;
    options = dataset.options();
    chosen = dataset.chosen();
  }

  /** Visits them in the dataset's order. A recording without any frame is an error. */
  public static void forEach(Dataset dataset, Consumer<Observation> visitor, Progress progress) {
    forEach(dataset, Set.of(), null, visitor, progress);
  }

  static void forEach(
      Dataset dataset,
      Set<Method.Input> inputs,
      @Nullable AddedNoise noise,
      Consumer<Observation> visitor,
      Progress progress) {
    Observations reader = new Observations(dataset, inputs, noise, visitor, progress);
    dataset.entries().forEach(reader::requireServed);
    progress.begin("Reading", dataset.bytes());
    dataset.forEach(reader::read, progress);
    progress.end();
    if (!dataset.options().shard().partial()) {
      reader.chosen.requireDevicesSeen();
    }
    if (dataset.options().has(ReadOptions.Flag.LABEL_BY_MAC)) {
      reader.addresses.countSenders(progress);
    } else {
      reader.addresses.report(progress);
    }
    if (reader.visited == 0 && !dataset.options().shard().partial()) {
      throw new BadInputException(
          "no frame is left"
              + (!dataset.options().selection().isEmpty()
                  ? " after --where and --exclude."
                  : dataset.options().needsTransmitters()
                      ? ": none is known to come from a sender in --mac. `rfprint frames` lists the"
                          + " senders."
                      : "."));
    }
  }

  /** The parts that every observation of this entry will have. */
  static Set<Part> parts(Dataset.Entry entry) {
    if (entry.recording() instanceof FrameRows rows) {
      return FrameSetReader.parts(rows.set());
    }
    if (entry.recording() instanceof IqRecording iq) {
      return ExchangeReader.holdsExchanges(iq)
          ? new ExchangeReader(entry, iq).parts()
          : EnumSet.of(Part.LONG, Part.SHORT);
    }
    ToneSet tones = ((CsiRecording) entry.recording()).tones();
    return tones == null || (tones.phases() && tones.covers(ToneSet.LEGACY))
        ? EnumSet.of(Part.LONG)
        : EnumSet.noneOf(Part.class);
  }

  /** The reply schemes whose blocks every observation of this entry will have. */
  static Set<String> blocks(Dataset.Entry entry) {
    if (entry.recording() instanceof FrameRows rows) {
      return FrameSetReader.blocks(rows.set());
    }
    return entry.recording() instanceof IqRecording iq ? ExchangeReader.blocks(iq) : Set.of();
  }

  /** The parts that all its observations have. */
  @API(status = INTERNAL)
  public static Set<Part> parts(Dataset dataset) {
    Set<Part> common = EnumSet.allOf(Part.class);
    dataset.entries().forEach(entry -> common.retainAll(parts(entry)));
    return common;
  }

  /** The blocks that all its observations have. */
  @API(status = INTERNAL)
  public static Set<String> blocks(Dataset dataset) {
    Set<String> common = new TreeSet<>();
    dataset.entries().stream().limit(1).forEach(entry -> common.addAll(blocks(entry)));
    dataset.entries().forEach(entry -> common.retainAll(blocks(entry)));
    return common;
  }

  /** Whether all its observations can have that input. */
  @API(status = INTERNAL)
  public static boolean hold(Dataset dataset, Method.Input input) {
    return dataset.entries().stream().allMatch(entry -> lack(entry, Set.of(input), 0) == null);
  }

  /** What this entry lacks of a method's inputs; null if nothing. */
  static @Nullable String lack(Dataset.Entry entry, Set<Method.Input> inputs, int leastSamples) {
    if (entry.recording() instanceof FrameRows rows) {
      return FrameSetReader.lack(rows.set(), inputs, leastSamples);
    }
    return inputs.isEmpty() || entry.recording() instanceof IqRecording
        ? null
        : "I/Q samples, and this has only channel state";
  }

  /** Visits them with those inputs, which every recording must have. */
  @API(status = INTERNAL)
  public static void forEach(
      Dataset dataset, Set<Method.Input> inputs, Consumer<Observation> visitor, Progress progress) {
    forEach(dataset, inputs, null, visitor, progress);
  }

  /** The parts that any received frame has. */
  public static Map<Part, Observation.Measurement> preamble(Frame frame) {
    return Map.of(
        Part.LONG,
        Observation.Measurement.ordinary(frame.longTones()),
        Part.SHORT,
        Observation.Measurement.ordinary(frame.shortTones()));
  }

  private void requireServed(Dataset.Entry entry) {
    Recording recording = entry.recording();
    if (noise != null && (!(recording instanceof IqRecording iq) || iq.samples() == 0)) {
      throw new BadInputException(
          recording.path(),
          "noise can only be added to I/Q samples in a file, not to channel state information, a"
              + " frame set or a pipe.");
    }
    if (options.needsTransmitters()
        && ((recording instanceof CsiReportFile csi && csi.contents().senders().isEmpty())
            || (recording instanceof IqRecording iq && ExchangeReader.holdsExchanges(iq)))) {
      throw new BadInputException(
          recording.path(), "holds no MAC addresses. Leave out --label-by and --mac.");
    }
  }

  private void read(Dataset.Entry entry) {
    switch (entry.recording()) {
      case FrameRows rows ->
          new FrameSetReader(entry, rows)
              .forEach(inputs, sender -> device(entry, null, sender), this::visit, progress);
      case CsiRecording csi -> readCsi(entry, csi);
      case IqRecording iq when ExchangeReader.holdsExchanges(iq) ->
          new ExchangeReader(entry, iq).forEach(inputs, noise, this::visit, progress);
      case IqRecording iq -> readFrames(entry, iq);
    }
  }

  private void visit(Observation observation) {
    visit(observation, observation.transmitter());
  }

  private void visit(Observation observation, @Nullable String sender) {
    if (options.keeps(observation.transmitter()) && chosen.keepsDevice(observation.device())) {
      visited++;
      addresses.add(observation.file().toString(), observation.device(), sender);
      visitor.accept(observation);
    }
  }

  private void readFrames(Dataset.Entry entry, IqRecording recording) {
    AnnotationLabels labels = new AnnotationLabels(recording);
    boolean decode = options.needsTransmitters() || options.has(ReadOptions.Flag.FIND_SENDERS);
    boolean whole = inputs.contains(Method.Input.SAMPLES) || inputs.contains(Method.Input.SYMBOLS);
    // A Block Ack names its sender, and keeps that label if addresses are the labels.
    boolean labelsAll = entry.device() != null && !options.needsTransmitters();
    Acknowledgements acks = new Acknowledgements();
    FirstFrames first = new FirstFrames();
    long frames =
        recording.forEachFrame(
            (start, frame, receiver) ->
                new Found(
                    start,
                    frame,
                    decode || (entry.device() != null && first.mayHold(start))
                        ? FrameInfo.of(start, frame, receiver)
                        : null,
                    noise == null
                        ? null
                        : AddedNoise.clip(
                            receiver,
                            whole
                                ? Math.max(Ofdm.DATA_START, receiver.held(Waveform.end(frame)))
                                : Ofdm.DATA_START),
                    Waveform.read(
                        frame, receiver, noise == null ? inputs : Set.of(), IntStream.empty()),
                    labelsAll ? Acknowledgements.answered(frame, receiver) : null),
            found -> {
              Frame frame = found.frame;
              Waveform waveform = found.waveform;
              if (noise != null && found.clip != null) {
                frame = noise.remeasure(frame, found.clip, Ofdm.DATA_START);
                frame = frame.withCfoHz(frame.cfoHz() * recording.bandwidthHz() / Ofdm.SAMPLE_RATE);
                waveform = Waveform.read(frame, noise.receiver(), inputs, IntStream.empty());
              }
              String label = labels.at(found.start);
              FrameInfo info = decode || first.holdsNext() ? found.decoded : null;
              String decoded = info == null ? null : info.transmitter();
              // An exported preamble has no payload, but keeps its sender as its label.
              String stated = label == null ? null : MacFrame.address(label);
              String transmitter = decode && decoded != null ? decoded : stated;
              visit(
                  new Observation(
                          recording.path(),
                          found.start,
                          acks.answersSender(info, found.answered)
                              ? null
                              : device(entry, label, transmitter),
                          entry.condition(),
                          transmitter,
                          frame.snrDb(),
                          preamble(frame),
                          entry.factors())
                      .with(waveform.on(recording.frequencyHz())),
                  decoded != null ? decoded : stated);
            },
            progress);
    acks.report(recording.path(), progress);
    if (frames == 0) {
      throw new BadInputException(recording.path(), recording.whyNoFrames());
    }
  }

  private void readCsi(Dataset.Entry entry, CsiRecording recording) {
    boolean legacy = parts(entry).contains(Part.LONG);
    recording.forEachFrame(
        csi ->
            visit(
                new Observation(
                    recording.path(),
                    csi.number(),
                    device(entry, RowLabels.at(recording, csi.number()), csi.transmitter()),
                    entry.condition(),
                    csi.transmitter(),
                    Double.NaN,
                    legacy
                        ? Map.of(
                            Part.LONG, Observation.Measurement.ordinary(csi.measured().legacy()))
                        : Map.of(),
                    entry.factors(),
                    csi.measured())),
        progress);
  }

  private @Nullable String device(
      Dataset.Entry entry, @Nullable String label, @Nullable String transmitter) {
    if (options.has(ReadOptions.Flag.LABEL_BY_MAC)) {
      return transmitter;
    }
    return entry.device() != null ? entry.device() : label;
  }
}
