package io.rfprint.capture;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.BadInputException;
import io.rfprint.Version;
import io.rfprint.capture.sigmf.SigmfJournal;
import io.rfprint.dsp.Samples;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * Writes the preambles of one recording's frames as annotated SigMF, in the receiver's samples:
 * centred, at the channel's own rate. No payload is written.
 */
public final class FrameExport implements AutoCloseable {
  private static final int LEAD = 64;
  private static final int CLIP = LEAD + Ofdm.DATA_START;

  /** The used subcarriers reach this share of the channel's width to each side. */
  private static final double EDGE = 26.5 / 64;

  /** An earlier export stays too: it may be all that is left of another file of the same name. */
  private static final OutputKind KIND = new OutputKind("it may be a recording", _ -> false);

  private final Dataset.Entry entry;
  private final Overwrite overwrite;
  private final IqRecording source;
  private final Path meta;
  private final Path partial;
  private final FileChannel data;
  private final FloatWriter out;
  private final List<FrameInfo> frames = new ArrayList<>();

  /**
   * {@code index} is the recording's place in its dataset. A file that is there is refused, unless
   * it is empty.
   */
  public FrameExport(Path folder, int index, Dataset.Entry entry) throws IOException {
    this(folder, index, entry, Overwrite.OWN);
  }

  /** The same, but {@link Overwrite#FORCE} replaces files that are there. */
  public FrameExport(Path folder, int index, Dataset.Entry entry, Overwrite overwrite)
      throws IOException {
    this.entry = entry;
    this.overwrite = overwrite;
    source = (IqRecording) entry.recording();
    meta = target(folder, index, entry, overwrite);
    Files.createDirectories(folder);
    partial = folder.resolve(".rfprint-" + UUID.randomUUID() + ".partial");
    data = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    out = new FloatWriter(data);
  }

  /** The metadata file that it would write, or an error if that name is taken. */
  public static Path target(Path folder, int index, Dataset.Entry entry) {
    return target(folder, index, entry, Overwrite.OWN);
  }

  /** The same, where {@code overwrite} says whether a name is taken. */
  public static Path target(Path folder, int index, Dataset.Entry entry, Overwrite overwrite) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder, "is a file, where a folder is needed.");
    }
    String stem =
        String.valueOf(entry.recording().path().getFileName()).replaceFirst("\\.[^.]*$", "");
    Path meta = folder.resolve(FileNames.numbered(index, stem) + "." + SigmfFile.META);
    requireFree(meta, entry, overwrite);
    return meta;
  }

  private static void requireFree(Path meta, Dataset.Entry entry, Overwrite overwrite) {
    for (Path file :
        List.of(meta, FileNames.withExtension(meta, SigmfFile.DATA), SigmfJournal.of(meta))) {
      KIND.requireReplaceable(file, overwrite.sparing(entry.recording().files()));
    }
  }

  /**
   * The dataset's entries, as they are to be exported. In one folder, recordings lose the folders
   * that told their sessions apart, so where that matters each states its folder as its session.
   */
  public static List<Dataset.Entry> entries(Dataset dataset) {
    Map<List<Object>, Set<String>> folders = new HashMap<>();
    for (Dataset.Entry entry : dataset.entries()) {
      folders
          .computeIfAbsent(
              List.of(Objects.toString(entry.device(), ""), entry.factors().values()),
              _ -> new HashSet<>())
          .add(entry.factors().folder());
    }
    return folders.values().stream().allMatch(own -> own.size() == 1)
        ? dataset.entries()
        : dataset.entries().stream().map(FrameExport::withSession).toList();
  }

  private static Dataset.Entry withSession(Dataset.Entry entry) {
    Factors factors = entry.factors();
    return new Dataset.Entry(
        entry.recording(),
        entry.device(),
        entry.condition(),
        entry.challenges(),
        factors.with(
            Factors.SESSION, factors.values().getOrDefault(Factors.SESSION, factors.folder())));
  }

  /** What to keep of the frame that the receiver is on. */
  public static Samples clip(Receiver receiver) {
    return receiver.copy(LEAD, CLIP);
  }

  public void add(FrameInfo frame, Samples clip) {
    try {
      for (int n = 0; n < CLIP; n++) {
        out.add(clip.i()[n]);
        out.add(clip.q()[n]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    frames.add(frame);
  }

  /** Gives the files their names. Without any frame, there are none. */
  public void finish() throws IOException {
    out.flush();
    data.close();
    if (!frames.isEmpty()) {
      String checksum = Checksum.sha512(partial);
      requireFree(meta, entry, overwrite);
      // A journal would stand in for the new annotations.
      Files.deleteIfExists(SigmfJournal.of(meta));
      Files.move(
          partial, FileNames.withExtension(meta, SigmfFile.DATA), StandardCopyOption.ATOMIC_MOVE);
      KIND.write(meta, overwrite, stream -> writeMeta(stream, checksum));
    }
  }

  @Override
  public void close() throws IOException {
    data.close();
    Files.deleteIfExists(partial);
  }

  private void writeMeta(OutputStream stream, String checksum) throws IOException {
    // Without a frequency, SigMF counts the edges of an annotation from the baseband's centre.
    double centreHz = Objects.requireNonNullElse(source.frequencyHz(), 0.0);
    try (JsonGenerator json =
        Json.MAPPER.writerWithDefaultPrettyPrinter().createGenerator(stream)) {
      json.writeStartObject();
      json.writeObjectField(
          "global",
          new SigmfMeta.Global(
              SampleFormat.CF32_LE.toString(),
              SigmfMeta.SIGMF_VERSION,
              source.bandwidthHz(),
              (source.emulated() ? "EMULATED, not from a real radio. " : "")
                  + "The preambles of the WiFi frames in "
                  + source.path().getFileName()
                  + ".",
              null,
              "rfprint " + Version.NUMBER,
              checksum,
              null,
              null,
              null,
              null,
              List.of(SigmfMeta.EXTENSION),
              source.emulated(),
              entry.device(),
              entry.condition(),
              SigmfMeta.FRAMES,
              null,
              entry.factors().values().isEmpty() ? null : entry.factors().values(),
              entry.factors().victim()));
      json.writeArrayFieldStart("captures");
      for (long n = 0; n < frames.size(); n++) {
        json.writeObject(new SigmfMeta.Capture(n * CLIP, null, source.frequencyHz(), null, null));
      }
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      for (int n = 0; n < frames.size(); n++) {
        json.writeObject(annotation((long) n * CLIP + LEAD, frames.get(n), centreHz));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private ObjectNode annotation(long start, FrameInfo frame, double centreHz) {
    ObjectNode annotation =
        Json.MAPPER.valueToTree(
            new SigmfMeta.Annotation(start, (long) Ofdm.DATA_START, frame.transmitter(), null));
    annotation.put("core:freq_lower_edge", centreHz - EDGE * source.bandwidthHz());
    annotation.put("core:freq_upper_edge", centreHz + EDGE * source.bandwidthHz());
    annotation.put(
        "core:comment",
        String.format(
            Locale.ROOT,
            "from sample %d; SNR %.1f dB, offset %.1f kHz",
            frame.start(),
            frame.snrDb(),
            frame.cfoHz() / 1e3));
    return annotation.set("rfprint:frame", Json.MAPPER.valueToTree(frame));
  }
}
