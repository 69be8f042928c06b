package io.rfprint.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A kind of file that commands write under a name of the user's choice. Every such file is written
 * through this, so that it takes the place of nobody's work.
 *
 * @param objection why a file that is not recognised stays, as in "it is not a report that rfprint
 *     wrote"
 */
@API(status = INTERNAL)
public record OutputKind(String objection, ContentCheck check) {
  private static final int HEAD_BYTES = 1 << 16;

  /** Tells from its content whether a file is an earlier output, which a new one may replace. */
  @FunctionalInterface
  public interface ContentCheck {
    boolean recognises(Path file) throws IOException;
  }

  /** {@code name} is as in "a report". */
  public static OutputKind of(String name, ContentCheck check) {
    return new OutputKind("it is not " + name + " that rfprint wrote", check);
  }

  /** A file's beginning, with a character for each byte. */
  public static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  /** Throws now, before any long work, if {@link #write} would refuse. */
  public void requireWritable(Path file, Overwrite overwrite) {
    requireReplaceable(file, overwrite);
    if (!Files.isDirectory(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
      throw new BadInputException(file, "its folder does not exist. Create that first.");
    }
  }

  /** The same for a file whose folder is yet to be made. */
  public void requireReplaceable(Path file, Overwrite overwrite) {
    String refusal = refusal(file, overwrite);
    if (refusal != null) {
      throw new BadInputException(file, refusal);
    }
  }

  public boolean mayReplace(Path file, Overwrite overwrite) {
    return refusal(file, overwrite) == null;
  }

  /** On any error, what was there stays. */
  public void write(Path file, Overwrite overwrite, AtomicFile.Content content) throws IOException {
    requireWritable(file, overwrite);
    AtomicFile.write(
        file,
        out -> {
          content.writeTo(out);
          // Writing can take hours, in which someone may have used the name.
          requireReplaceable(file, overwrite);
        });
  }

  private @Nullable String refusal(Path file, Overwrite overwrite) {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return null;
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return (Files.isDirectory(file) ? "is a folder" : "is a device or a pipe")
          + ", which is never replaced. Choose another name for the output.";
    }
    if (overwrite.spares(file)) {
      return "is one of the inputs, which are never replaced. Choose another name for the output.";
    }
    if (overwrite.forced()) {
      return null;
    }
    String reason = objection;
    try {
      if (Files.size(file) == 0 || check.recognises(file)) {
        return null;
      }
    } catch (IOException _) {
      reason = "it cannot be read";
    }
    return "is there already and will not be overwritten, because "
        + reason
        + ". Choose another name for the output, or give --force.";
  }
}
