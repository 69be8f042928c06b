package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.sigmf.SigmfJournal;
import io.rfprint.dsp.Samples;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.storage.JsonLines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;

/**
 * Writes a {@code ci16_le} SigMF recording one clip at a time, each clip a capture with one
 * annotation. A clip is readable as soon as {@link #append} returns, whatever happens next.
 */
public final class SigmfWriter implements Closeable {
  private static final int SAMPLE_BYTES = SampleFormat.CI16_LE.bytes();

  private final Path meta;

  private final SigmfMeta.Global global;
  private final JsonLines journal;
  private final FileChannel data;
  private long samples;

  /** Begins a recording, or goes on with an unfinished one after its first {@code keep} clips. */
  public SigmfWriter(Path meta, SigmfMeta.Global global, long keep) throws IOException {
    this.meta = meta;
    this.global = global;
    Path dataPath = FileNames.withExtension(meta, SigmfFile.DATA);
    if (isFinished(meta)) {
      throw new BadInputException(meta, "is a finished recording, and will not be overwritten.");
    }
    long[] kept = {0};
    long length =
        JsonLines.read(
            SigmfJournal.of(meta),
            SigmfJournal.Line.class,
            line -> {
              samples = kept[0] < keep ? line.end() : samples;
              return kept[0]++ < keep;
            });
    // The journal comes first, since it is what marks the other two as unfinished.
    journal = new JsonLines(SigmfJournal.of(meta), length);
    try {
      Json.write(meta, SigmfJournal.meta(global, List.of()));
      data = FileChannel.open(dataPath, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      journal.close();
      throw e;
    }
    data.truncate(samples * SAMPLE_BYTES).position(samples * SAMPLE_BYTES);
  }

  /** Whether {@link #finish} has completed the recording. */
  static boolean isFinished(Path meta) {
    return Files.exists(meta) && !Files.exists(SigmfJournal.of(meta));
  }

  /** The whole clips in a recording. One that has lost its data or its journal has none. */
  public static long clips(Path meta) throws IOException {
    Path data = FileNames.withExtension(meta, SigmfFile.DATA);
    if (!Files.exists(data)) {
      return 0;
    }
    long samples = Files.size(data) / SAMPLE_BYTES;
    if (!isFinished(meta)) {
      return SigmfJournal.read(meta, samples).size();
    }
    SigmfMeta finished = Json.read(meta, SigmfMeta.class, "SigMF metadata");
    return finished.global().sha512() == null
        ? 0
        : finished.annotations().stream()
            .filter(clip -> clip.start() + Objects.requireNonNullElse(clip.count(), 0L) <= samples)
            .count();
  }

  /** The number of samples so far, which is where the next clip will start. */
  public long samples() {
    return samples;
  }

  public void append(Samples clip, SigmfMeta.Capture capture, SigmfMeta.Annotation annotation)
      throws IOException {
    ByteBuffer bytes = SampleFormat.toCi16(clip);
    while (bytes.hasRemaining()) {
      data.write(bytes);
    }
    journal.append(new SigmfJournal.Line(capture, annotation, samples + clip.length()));
    samples += clip.length();
  }

  /** Waits until the clips are on the disk itself. */
  public void force() throws IOException {
    data.force(false);
    journal.force();
  }

  /** Brings the metadata up to date for other programs, and leaves the recording unfinished. */
  public void checkpoint() throws IOException {
    force();
    Json.write(meta, SigmfJournal.meta(global, SigmfJournal.read(meta, samples)));
  }

  /** Completes a closed recording: its whole metadata, with the data's checksum, and no journal. */
  public static void finish(Path meta) throws IOException {
    if (!isFinished(meta)) {
      Path data = FileNames.withExtension(meta, SigmfFile.DATA);
      SigmfMeta.Global global = Json.read(meta, SigmfMeta.class, "SigMF metadata").global();
      Json.write(
          meta,
          SigmfJournal.meta(
              global.withSha512(Checksum.sha512(data)),
              SigmfJournal.read(meta, Files.size(data) / SAMPLE_BYTES)));
      Files.delete(SigmfJournal.of(meta));
    }
  }

  /** The files of a recording, of which a finished one lacks the first. */
  @API(status = INTERNAL)
  public static List<Path> files(Path meta) {
    return List.of(SigmfJournal.of(meta), FileNames.withExtension(meta, SigmfFile.DATA), meta);
  }

  /** Removes a recording. If that is interrupted, the rest reads as just begun. */
  @API(status = INTERNAL)
  public static void discard(Path meta) throws IOException {
    if (Files.exists(SigmfJournal.of(meta)) || Files.exists(meta)) {
      Files.write(SigmfJournal.of(meta), new byte[0]);
      Files.deleteIfExists(FileNames.withExtension(meta, SigmfFile.DATA));
      Files.deleteIfExists(meta);
      Files.delete(SigmfJournal.of(meta));
    }
  }

  @Override
  public void close() throws IOException {
    try (journal) {
      data.close();
    }
  }
}
