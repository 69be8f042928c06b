package io.rfprint.capture.sigmf;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SigmfFile;
import io.rfprint.storage.FileNames;
import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apiguardian.api.API;

/** SigMF's two ways to hold several recordings: a tar archive, and a collection that lists them. */
@API(status = INTERNAL)
public final class SigmfBundle {
  public static final String ARCHIVE = "sigmf";
  public static final String COLLECTION = "sigmf-collection";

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

  private SigmfBundle() {}

  /** The metadata of each of its recordings. */
  public static List<Member> metas(Member bundle, ReadOptions options) {
    List<Member> metas =
        FileNames.extension(bundle.path()).equals(ARCHIVE)
            ? archived(bundle)
            : collected(bundle, options);
    if (metas.isEmpty()) {
      throw new BadInputException(bundle.path(), "holds no SigMF recording.");
    }
    return metas;
  }

  private static List<Member> archived(Member archive) {
    Map<Path, Member> members = new HashMap<>();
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
      throw archive.damaged("uncompressed SigMF archive", e);
    }
    return members.values().stream()
        .filter(
            member ->
                FileNames.extension(member.path()).equals(SigmfFile.META)
                    && !String.valueOf(member.path().getFileName()).startsWith("._"))
        .sorted(Comparator.comparing(member -> FileNames.naturalOrder(member.path())))
        .toList();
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

  private static List<Member> collected(Member collection, ReadOptions options) {
    Limits.require(
        collection.path(), "bytes", (double) collection.size(), 16L * Limits.HEADER_BYTES);
    JsonNode streams =
        collection.json(JsonNode.class, "JSON").path("collection").path("core:streams");
    Limits.require(collection.path(), "streams", streams.size(), Limits.ENTRIES);
    List<Member> metas = new ArrayList<>();
    for (JsonNode stream : streams) {
      String name =
          (stream.isArray() ? stream.path(0) : stream.path("name"))
              .asText()
              .replaceFirst("\\." + SigmfFile.META + "$", "");
      String hash = (stream.isArray() ? stream.path(1) : stream.path("hash")).asText();
      Member meta = Member.of(SigmfFile.beside(collection.path(), name + "." + SigmfFile.META));
      if (!hash.isEmpty()
          && !options.has(ReadOptions.Flag.IGNORE_CHECKSUM)
          && !hash.equalsIgnoreCase(meta.sha512())) {
        throw new BadInputException(
            meta.path(),
            "does not match its checksum in "
                + collection.path()
                + ". Copy it again, or add --ignore-checksum.");
      }
      metas.add(meta);
    }
    return metas;
  }
}
