package io.rfprint.capture.sigmf;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SigmfFile;
import io.rfprint.capture.TarArchive;
import io.rfprint.storage.FileNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;

/** SigMF's two ways to hold several recordings: a tar archive, and a collection that lists them. */
@API(status = INTERNAL)
public final class SigmfBundle {
  public static final String ARCHIVE = "sigmf";
  public static final String COLLECTION = "sigmf-collection";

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
    return TarArchive.members(archive, "uncompressed SigMF").stream()
        .filter(member ->
            FileNames.extension(member.path()).equals(SigmfFile.META)
                && !String.valueOf(member.path().getFileName()).startsWith("._"))
        .sorted(Comparator.comparing(member -> FileNames.naturalOrder(member.path())))
        .toList();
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
