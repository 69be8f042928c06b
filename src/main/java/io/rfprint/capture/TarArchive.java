package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apiguardian.api.API;

/** The files in a tar archive, which are read in place. */
@API(status = INTERNAL)
public final class TarArchive {
  /** It counts what is read between entries, where tar's extended headers can be of any size. */
  private static final class HeaderGuard extends FilterInputStream {
    private final Path path;

    private long read;

    HeaderGuard(Path path, FileChannel channel) {
      super(Channels.newInputStream(channel));
      this.path = path;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      read += length;
      Limits.require(path, "bytes in one entry's header", (double) read, Limits.HEADER_BYTES);
      return super.read(bytes, offset, length);
    }
  }

  private TarArchive() {}

  /** {@code kind} is what messages call the archive. */
  public static Collection<Member> members(Member archive, String kind) {
    Map<Path, Member> members = new LinkedHashMap<>();
    try (FileChannel channel = FileChannel.open(archive.file())) {
      for (int count = 1; ; count++) {
        Limits.require(archive.path(), "entries or more", count - 1, Limits.ENTRIES);
        // A new stream for each header, so that the samples between them are never read.
        TarArchiveEntry entry =
            new TarArchiveInputStream(
                    new HeaderGuard(archive.path(), channel), StandardCharsets.UTF_8.name())
                .getNextEntry();
        if (entry == null) {
          break;
        }
        add(archive, entry, channel.position(), members);
        channel.position(channel.position() + (entry.getSize() + 511) / 512 * 512);
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw archive.damaged(kind + " archive", e);
    }
    return members.values();
  }

  private static void add(
      Member archive, TarArchiveEntry entry, long offset, Map<Path, Member> members) {
    Path inside = Path.of(entry.getName().replace('\\', '/')).normalize();
    if (inside.isAbsolute() || inside.startsWith("..")) {
      throw new BadInputException(
          archive.path(),
          "its entry \"" + entry.getName() + "\" lies outside the archive's own folder.");
    }
    if (entry.getSize() > archive.size() - offset) {
      throw new BadInputException(
          archive.path(), "is cut short inside \"" + entry.getName() + "\". Copy it again.");
    }
    if (entry.isFile() && !entry.isLink() && !entry.isSymbolicLink() && !entry.isSparse()) {
      Path path = archive.path().resolve(inside);
      members.put(path, new Member(path, archive.file(), offset, entry.getSize(), members));
    }
  }
}
