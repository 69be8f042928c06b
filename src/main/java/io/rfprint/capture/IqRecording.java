package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.iq.Band;
import io.rfprint.capture.iq.FrameScan;
import io.rfprint.capture.iq.NoFrameDiagnosis;
import io.rfprint.capture.iq.ReadingSearch;
import io.rfprint.capture.iq.SampleStore;
import io.rfprint.capture.iq.ToneNotes;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** I and Q samples, with their SigMF metadata if they have any. */
public final class IqRecording implements Recording {
  /** Takes what is wanted of each frame, while the receiver can still look further into it. */
  @FunctionalInterface
  public interface FrameReader<T> {
    /**
     * Several threads call it at once.
     *
     * @param start the first L-STF sample, counted in the file's own samples
     * @return null to pass the frame over
     */
    @Nullable T read(long start, Frame frame, Receiver receiver);
  }

  private final Path path;
  private final List<Path> files;
  private final String how;
  private final SampleStore store;
  private final Band band;
  private final @Nullable SigmfMeta meta;
  private final int threads;
  private final @Nullable Double centreHz;
  private final List<String> notes;
  private final ToneNotes tones;
  private final AtomicBoolean noted = new AtomicBoolean();

  @API(status = INTERNAL)
  public IqRecording(
      Path path,
      List<Path> files,
      ReadingSearch.Reading reading,
      @Nullable SigmfMeta meta,
      ReadOptions options) {
    this.path = path;
    this.files = files;
    this.meta = meta;
    how = reading.candidate().name();
    store = reading.candidate().store();
    band = reading.band();
    threads = options.threads();
    centreHz = reading.centreHz();
    notes = reading.notes();
    tones = new ToneNotes(path, band.rateHz());
  }

  /** Says how it is being read, if that is not what the file or the user said. */
  public static void announce(Path path, List<String> ways, Progress progress) {
    if (!ways.isEmpty()) {
      progress.note(
          path + ": read " + String.join(", ", ways) + ", which gives the cleanest frames.");
    }
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public long bytes() {
    return samples() * store.sampleBytes();
  }

  @Override
  public boolean emulated() {
    return meta != null && Boolean.TRUE.equals(meta.global().emulated());
  }

  public @Nullable SigmfMeta meta() {
    return meta;
  }

  public double rateHz() {
    return band.rateHz();
  }

  /** That of its WiFi channel, which is also the rate of the samples that the receiver gets. */
  @API(status = INTERNAL)
  public double bandwidthHz() {
    return band.widthHz();
  }

  /** The channel's centre, if the recording states its own. */
  public @Nullable Double frequencyHz() {
    return centreHz == null ? null : centreHz + band.offsetHz();
  }

  /** Zero for a pipe, whose length is unknown. */
  public long samples() {
    return store.seekable() ? store.segments().stream().mapToLong(Segment::count).sum() : 0;
  }

  /** In order. */
  public List<Segment> segments() {
    return store.segments();
  }

  /** What to say when it holds no frame: what was seen, and what to try. */
  public String whyNoFrames() {
    return NoFrameDiagnosis.explain(how, store, band);
  }

  /**
   * Gives {@code visitor} what {@code reader} takes of each frame, in order and on this thread.
   *
   * @return the number of frames found, whether taken or not
   */
  public <T> long forEachFrame(FrameReader<T> reader, Consumer<T> visitor, Progress progress) {
    if (!noted.getAndSet(true)) {
      notes.forEach(note -> progress.note(path + ": " + note));
    }
    AtomicLong frames = new AtomicLong();
    new FrameScan<T>(
            store,
            band,
            (start, frame, receiver) -> {
              frames.incrementAndGet();
              return reader.read(start, frame, receiver);
            },
            tone -> tones.tell(tone, progress))
        .run(threads, visitor, progress);
    if (store.hasRows() && frames.get() > 0 && frames.get() < store.segments().size()) {
      progress.note(
          "%s: its %d rows give only %d frames. In the others no preamble shows clearly."
              .formatted(path, store.segments().size(), frames.get()));
    }
    return frames.get();
  }

  @Nullable RowLabels labels() {
    return store.labels();
  }

  /** The device that the file names for the row with that sample; null if it names none. */
  @API(status = INTERNAL)
  public @Nullable String labelAt(long position) {
    RowLabels labels = store.labels();
    int row = labels == null ? -1 : segmentNumber(position);
    return labels == null || row < 0 ? null : labels.devices().get(row);
  }

  /** Opens its samples, as they are in the file. */
  public SampleReader open() {
    return store.open();
  }

  /** The segment that holds sample {@code position}, or null if the recording does not. */
  public @Nullable Segment segmentAt(long position) {
    int number = segmentNumber(position);
    return number < 0 ? null : store.segments().get(number);
  }

  private int segmentNumber(long position) {
    List<Segment> segments = store.segments();
    int found =
        Collections.binarySearch(
            segments, new Segment(position, 0, 0), Comparator.comparingLong(Segment::first));
    int index = found >= 0 ? found : -found - 2;
    return index >= 0 && position < segments.get(index).first() + segments.get(index).count()
        ? index
        : -1;
  }
}
