package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.feature.ReplyParts;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Receiver;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Turns a campaign's recordings into observations. The metadata says where each reply and challenge
 * lies; the tones are measured afresh from the samples.
 */
@API(status = INTERNAL)
public final class ExchangeReader {
  /** No frame is longer. */
  private static final int MOST_SAMPLES = 1 << 17;

  private final Dataset.Entry entry;
  private final IqRecording replies;
  private final List<SigmfMeta.Annotation> annotations;

  public ExchangeReader(Dataset.Entry entry, IqRecording replies) {
    this.entry = entry;
    this.replies = replies;
    annotations =
        Objects.requireNonNull(replies.meta()).annotations().stream()
            .filter(a -> a.exchange() != null)
            .toList();
  }

  public static boolean holdsExchanges(IqRecording recording) {
    SigmfMeta meta = recording.meta();
    return meta != null && meta.annotations().stream().anyMatch(a -> a.exchange() != null);
  }

  public Set<Part> parts() {
    Set<Part> parts = EnumSet.of(Part.LONG, Part.SHORT);
    if (entry.challenges() != null) {
      parts.add(Part.CHALLENGE);
    }
    blocks(replies).stream().map(Part::ofBlock).filter(Objects::nonNull).forEach(parts::add);
    return parts;
  }

  /** The names of the reply schemes that a recording's exchanges have. */
  public static Set<String> blocks(IqRecording recording) {
    return Stream.ofNullable(recording.meta())
        .flatMap(meta -> meta.annotations().stream())
        .map(SigmfMeta.Annotation::exchange)
        .filter(Objects::nonNull)
        .findFirst()
        .stream()
        .flatMap(exchange -> exchange.precoded().stream())
        .map(SigmfMeta.Block::method)
        .filter(name -> Ordinary.named(name) == null)
        .collect(Collectors.toSet());
  }

  public void forEach(
      Set<Method.Input> inputs,
      @Nullable AddedNoise noise,
      Consumer<Observation> visitor,
      Progress progress) {
    IqRecording challenges = entry.challenges();
    try (Clips reply = new Clips(replies, progress);
        Clips challenge = challenges == null ? null : new Clips(challenges, Progress.SILENT)) {
      for (SigmfMeta.Annotation annotation : annotations) {
        SigmfMeta.Exchange exchange = Objects.requireNonNull(annotation.exchange());
        // Only --allow-cut lets an annotation past the end of the data get this far.
        long length = Objects.requireNonNullElse(annotation.count(), 1L);
        Frame frame = reply.frameAt(annotation.start(), length);
        if (frame == null) {
          continue;
        }
        if (noise != null) {
          int clipped = Math.clamp(length, Ofdm.DATA_START, MOST_SAMPLES);
          frame = noise.remeasure(frame, AddedNoise.clip(reply.receiver, clipped), clipped);
        }
        Receiver receiver = noise == null ? reply.receiver : noise.receiver();
        requireBlocks(exchange, receiver);
        ReplyParts measured = new ReplyParts(frame, receiver, exchange.precoded(), inputs);
        if (challenge != null && exchange.challengeStart() != null) {
          Frame heard = challenge.frameAt(exchange.challengeStart(), measured.challengeLength());
          if (heard == null) {
            continue;
          }
          measured.addChallenge(heard, challenge.receiver);
        }
        double snrDb = frame.snrDb();
        visitor.accept(
            measured.observation(
                parts ->
                    new Observation(
                        replies.path(),
                        annotation.start(),
                        entry.device(),
                        entry.condition(),
                        null,
                        snrDb,
                        parts,
                        entry.factors()),
                replies.frequencyHz()));
      }
    }
  }

  private void requireBlocks(SigmfMeta.Exchange exchange, Receiver receiver) {
    int length = ReplyParts.symbolsOf(exchange.precoded()) * Ofdm.FFT_SIZE;
    for (SigmfMeta.Block block : exchange.precoded()) {
      if (block.offset() < Ofdm.DATA_START
          || block.offset() > MOST_SAMPLES
          || !receiver.holds(block.offset() + length)) {
        throw new BadInputException(
            replies.path(),
            "the "
                + block.method()
                + " symbols of exchange "
                + exchange.sequence()
                + " lie outside its capture.");
      }
    }
  }

  /** A recording with one frame in each capture. */
  private static final class Clips implements AutoCloseable {
    private final IqRecording recording;
    private final SampleReader reader;
    private final Progress progress;
    private final Receiver receiver = new Receiver();

    Clips(IqRecording recording, Progress progress) {
      if (recording.rateHz() != Ofdm.SAMPLE_RATE) {
        throw new BadInputException(
            recording.path(), "holds exchanges, which are always at 20 MS/s. Leave out --rate.");
      }
      this.recording = recording;
      this.progress = progress;
      reader = recording.open();
    }

    /** Null if the recording ends before the frame does. */
    @Nullable Frame frameAt(long start, long length) {
      Segment clip = recording.segmentAt(start);
      if (clip == null || start + length > clip.first() + clip.count()) {
        return null;
      }
      receiver.restart(reader.stream(clip, 0));
      progress.advance(clip.count() * SampleFormat.CI16_LE.bytes());
      return receiver.at(start - clip.first());
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
