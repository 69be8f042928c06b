package io.rfprint.capture.sigmf;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.JsonLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The captures and annotations of a recording that is still being written, a line of JSON for each
 * clip. While it exists it stands in for those of the metadata, which may be out of date.
 */
@API(status = INTERNAL)
public final class SigmfJournal {
  static final String EXTENSION = "sigmf-journal";

  /** {@code end} is the number of samples in the recording, this clip's included. */
  public record Line(
      @JsonProperty(required = true) SigmfMeta.Capture capture,
      @JsonProperty(required = true) SigmfMeta.Annotation annotation,
      @JsonProperty(required = true) long end) {}

  private SigmfJournal() {}

  public static Path of(Path meta) {
    return FileNames.withExtension(meta, EXTENSION);
  }

  /** The lines whose samples reached a data file of {@code samples}. */
  public static List<Line> read(Path meta, long samples) throws IOException {
    List<Line> lines = new ArrayList<>();
    JsonLines.read(of(meta), Line.class, line -> line.end <= samples && lines.add(line));
    return lines;
  }

  public static SigmfMeta meta(SigmfMeta.Global global, List<Line> lines) {
    return new SigmfMeta(
        global,
        lines.stream().map(Line::capture).toList(),
        lines.stream().map(Line::annotation).toList());
  }

  /** Whether the recording was begun and holds no clip yet. */
  public static boolean isEmpty(Path meta) throws IOException {
    return Files.exists(of(meta)) && JsonLines.read(of(meta), Line.class, _ -> true) == 0;
  }
}
