package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file, or a part of an archive that stands for one. Nothing is ever unpacked under its own name.
 *
 * @param path what messages call it
 * @param archive its archive's members by path; null for a file of its own
 */
@SuppressWarnings("ImmutableMemberCollection")
public record Member(
    Path path, Path file, long offset, long size, @Nullable Map<Path, Member> archive) {
  public static Member of(Path file) {
    try {
      return new Member(file, file, 0, Files.size(file), null);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** The one at that path, in the same archive if this is in one. */
  public Member other(Path named) {
    if (archive == null) {
      return of(named);
    }
    Member found = archive.get(named);
    if (found == null) {
      throw new BadInputException(named, "is not in the archive.");
    }
    return found;
  }

  public InputStream open() throws IOException {
    FileChannel channel = FileChannel.open(file).position(offset);
    return BoundedInputStream.builder()
        .setInputStream(new BufferedInputStream(Channels.newInputStream(channel), 1 << 16))
        .setMaxCount(size)
        .get();
  }

  public String sha512() {
    try (InputStream in = open()) {
      return Checksum.sha512(in);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  public <T> T json(Class<T> type, String what) {
    Limits.require(path, "bytes of metadata", (double) size, Limits.METADATA_BYTES);
    try (InputStream in = open()) {
      return Json.read(path, in, type, what);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  /** For whatever a library throws at a damaged file. */
  public BadInputException damaged(String kind, Throwable cause) {
    if (cause instanceof BadInputException known) {
      return known;
    }
    BadInputException error =
        new BadInputException(
            path,
            "is not a whole "
                + kind
                + " file, or uses a feature that rfprint cannot read. Copy it again, or save its"
                + " samples as .npy.");
    error.initCause(cause);
    return error;
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
