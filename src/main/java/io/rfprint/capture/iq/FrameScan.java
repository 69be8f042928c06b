package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.InOrder;
import io.rfprint.Progress;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.RateChange;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apiguardian.api.API;

/**
 * Runs the receiver over a recording, in pieces that several threads take side by side. The pieces
 * do not depend on the number of threads, and so neither do the frames.
 */
@API(status = INTERNAL)
public final class FrameScan<T> {
  private static final long PIECE = 1 << 21;

  /** A piece is read from this far before its start, by when the receiver has forgotten its own. */
  private static final long LEAD = 1 << 13;

  private static final int QUEUED_PER_THREAD = 2;

  /** Frames go to the visitor so many at a time, so that it works beside a short file's one job. */
  private static final int BATCH = 128;

  /** The frames that start from one of the receiver's samples up to another. */
  private record Piece(Segment segment, long from, long to) {}

  private final SampleStore store;
  private final Band band;
  private final RateChange change;
  private final IqRecording.FrameReader<T> look;
  private final DoubleConsumer tones;
  private final ThreadLocal<Receiver> receivers = ThreadLocal.withInitial(Receiver::new);

  /** {@code tones} is told of each steady tone that is removed, in cycles per sample. */
  public FrameScan(
      SampleStore store, Band band, IqRecording.FrameReader<T> look, DoubleConsumer tones) {
    this.tones = tones;
    this.store = store;
    this.band = band;
    this.look = look;
    change = band.change();
  }

  public void run(int threads, Consumer<T> visitor, Progress progress) {
    try (SampleReader reader = store.open()) {
      if (!store.seekable()) {
        scan(
            reader,
            receivers.get(),
            new ToneRemoval(tones),
            new Piece(store.segments().get(0), 0, Long.MAX_VALUE / 2),
            visitor);
        return;
      }
      try (InOrder<Runnable> jobs =
          new InOrder<>(threads, QUEUED_PER_THREAD * threads, Runnable::run)) {
        submitAll(
            job -> jobs.submitInParts(caller -> scan(reader, job, caller, visitor, progress)));
        jobs.finish();
      }
    }
  }

  /** Short segments are gathered into one job. */
  private void submitAll(Consumer<List<Piece>> submit) {
    List<Piece> job = new ArrayList<>();
    long samples = 0;
    for (Segment segment : store.segments()) {
      long length = change.outputFrom(segment.count());
      for (long from = 0; from < length; from += PIECE) {
        job.add(new Piece(segment, from, Math.min(length, from + PIECE)));
        samples += Math.min(PIECE, length - from);
        if (samples >= PIECE) {
          submit.accept(job);
          job = new ArrayList<>();
          samples = 0;
        }
      }
    }
    submit.accept(job);
  }

  /** What {@code caller} is given runs on the calling thread, in order. */
  private void scan(
      SampleReader reader,
      List<Piece> job,
      Consumer<Runnable> caller,
      Consumer<T> visitor,
      Progress progress) {
    Receiver receiver = receivers.get();
    ToneRemoval removal = new ToneRemoval(tone -> caller.accept(() -> tones.accept(tone)));
    List<T> frames = new ArrayList<>();
    Runnable handOver =
        () -> {
          List<T> batch = List.copyOf(frames);
          frames.clear();
          caller.accept(() -> batch.forEach(visitor));
        };
    for (Piece piece : job) {
      scan(
          reader,
          receiver,
          removal,
          piece,
          frame -> {
            frames.add(frame);
            if (frames.size() == BATCH) {
              handOver.run();
            }
          });
    }
    handOver.run();
    long samples =
        job.stream()
            .mapToLong(piece -> change.inputAt(piece.to) - change.inputAt(piece.from))
            .sum();
    caller.accept(() -> progress.advance(store.sampleBytes() * samples));
  }

  private void scan(
      SampleReader reader, Receiver receiver, ToneRemoval removal, Piece piece, Consumer<T> found) {
    long origin = Math.max(0, piece.from - LEAD);
    band.feed(receiver, first -> removal.from(reader.stream(piece.segment, first)), change, origin);
    for (Frame frame = receiver.nextBefore(piece.to - origin);
        frame != null;
        frame = receiver.nextBefore(piece.to - origin)) {
      long start = origin + frame.start();
      if (start >= piece.from || piece.from == 0) {
        Frame scaled = frame.withCfoHz(frame.cfoHz() * band.widthHz() / Ofdm.SAMPLE_RATE);
        T result =
            look.read(
                piece.segment.first() + Math.round(start * band.rateHz() / band.widthHz()),
                scaled,
                receiver);
        if (result != null) {
          found.accept(result);
        }
      }
    }
  }
}
