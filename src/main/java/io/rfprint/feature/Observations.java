package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.NexmonRecording;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the observations of a dataset, whatever kind its recordings are. */
public final class Observations {
  private Observations() {}

  /** Visits them in the dataset's order. A recording without any is an error. */
  public static void forEach(Dataset dataset, Consumer<Observation> visitor, Progress progress) {
    forEach(dataset, null, visitor, progress);
  }

  static void forEach(
      Dataset dataset,
      @Nullable AddedNoise noise,
      Consumer<Observation> visitor,
      Progress progress) {
    progress.begin("Reading", dataset.bytes());
    for (Dataset.Entry entry : dataset.entries()) {
      if (entry.recording() instanceof NexmonRecording csi) {
        if (noise != null) {
          throw new BadInputException(
              csi.path(),
              "holds channel state information, and noise can only be added to I/Q samples.");
        }
        readCsi(entry, csi, visitor, progress);
      } else if (entry.recording() instanceof IqRecording iq) {
        if (ExchangeReader.holdsExchanges(iq)) {
          new ExchangeReader(entry, iq).forEach(noise, visitor, progress);
        } else {
          readFrames(entry, iq, noise, visitor, progress);
        }
      }
    }
    progress.end();
  }

  /** The parts that every observation of this entry will have. */
  static Set<Part> parts(Dataset.Entry entry) {
    if (entry.recording() instanceof IqRecording iq) {
      return ExchangeReader.holdsExchanges(iq)
          ? new ExchangeReader(entry, iq).parts()
          : EnumSet.of(Part.LONG, Part.SHORT);
    }
    return EnumSet.of(Part.LONG);
  }

  static Map<Part, Observation.Measurement> preamble(Frame frame) {
    return Map.of(
        Part.LONG,
        Observation.Measurement.ordinary(frame.longTones()),
        Part.SHORT,
        Observation.Measurement.ordinary(frame.shortTones()));
  }

  private static void readFrames(
      Dataset.Entry entry,
      IqRecording recording,
      @Nullable AddedNoise noise,
      Consumer<Observation> visitor,
      Progress progress) {
    AnnotationLabels labels = new AnnotationLabels(recording);
    long frames =
        recording.forEachFrame(
            (start, found, receiver) -> {
              Frame frame =
                  noise == null ? found : noise.remeasure(found, receiver, Ofdm.DATA_START);
              String device = entry.device() != null ? entry.device() : labels.at(start);
              visitor.accept(
                  new Observation(
                      recording.path(),
                      start,
                      device,
                      entry.condition(),
                      frame.snrDb(),
                      preamble(frame)));
            },
            progress);
    if (frames == 0) {
      throw new BadInputException(recording.path(), recording.whyNoFrames());
    }
  }

  private static void readCsi(
      Dataset.Entry entry,
      NexmonRecording recording,
      Consumer<Observation> visitor,
      Progress progress) {
    Set<String> senders = new HashSet<>();
    recording.forEachFrame(
        csi -> {
          senders.add(csi.transmitter());
          visitor.accept(
              new Observation(
                  recording.path(),
                  csi.packet(),
                  entry.device(),
                  entry.condition(),
                  Double.NaN,
                  Map.of(Part.LONG, Observation.Measurement.ordinary(csi.tones()))));
        },
        progress);
    if (entry.device() != null && senders.size() > 1) {
      progress.note(
          recording.path()
              + ": its frames come from "
              + senders.size()
              + " MAC addresses, and all are labelled \""
              + entry.device()
              + "\".");
    }
  }
}
