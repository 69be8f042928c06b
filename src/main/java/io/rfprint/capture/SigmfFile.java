package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.storage.FileNames;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The names of the files of a SigMF pair. */
public final class SigmfFile {
  public static final String META = "sigmf-meta";
  public static final String DATA = "sigmf-data";

  private SigmfFile() {}

  /** The metadata file that a path names by either file or by their stem; null if it names none. */
  @API(status = INTERNAL)
  public static @Nullable Path metaFor(Path path) {
    String extension = FileNames.extension(path);
    if (extension.equals(META) || extension.equals(DATA)) {
      return extension.equals(META) ? path : FileNames.withExtension(path, META);
    }
    Path byStem = Path.of(path + "." + META);
    return !Files.exists(path) && Files.exists(byStem) ? byStem : null;
  }

  /** A file that metadata names, which must lie in the same folder. */
  public static Path beside(Path meta, String name) {
    if (name.isEmpty()
        || name.equals("..")
        || name.chars().anyMatch(c -> c == '/' || c == '\\' || c == 0)
        || !StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
      throw new BadInputException(
          meta,
          "names the file \""
              + name
              + "\", where SigMF allows only a plain name in the same folder.");
    }
    try {
      return meta.resolveSibling(name);
    } catch (InvalidPathException _) {
      throw new BadInputException(
          meta, "names the file \"" + name + "\", which this system cannot have.");
    }
  }
}
