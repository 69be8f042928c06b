package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.SigmfFile;
import io.rfprint.capture.TarArchive;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Rohde and Schwarz's iq-tar: a tar archive of plain samples and the XML that describes them. */
@API(status = INTERNAL)
public final class IqTarFile implements Format {
  private static final int TAR_MARK_AT = 257;
  private static final Map<String, String> TYPES =
      Map.of("int8", "ci8", "int16", "ci16", "int32", "ci32", "float32", "cf32", "float64", "cf64");

  /** Its XML may come last, so it takes any tar archive, and says why it refuses the rest. */
  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return head.text().startsWith("ustar", TAR_MARK_AT);
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    Collection<Member> members = TarArchive.members(file, "tar");
    for (Member member : members) {
      if (FileNames.extension(member.path()).equals("xml")) {
        try (InputStream in = member.open()) {
          String xml = new String(in.readNBytes(Limits.HEADER_BYTES), StandardCharsets.UTF_8);
          if (xml.contains("<RS_IQ_TAR_FileFormat")) {
            return open(file, xml, member, options, progress);
          }
        }
      }
    }
    throw new BadInputException(
        file.path(),
        "is a tar archive, and not a whole R&S iq-tar. Unpack it, and name what it holds. A SigMF"
            + " archive is read in place if its name ends in .sigmf.");
  }

  private static IqRecording open(
      Member file, String xml, Member description, ReadOptions options, Progress progress) {
    Path path = file.path();
    String type = TYPES.get(element(xml, "DataType"));
    if (type == null || !element(xml, "Format").equals("complex")) {
      throw new BadInputException(
          path,
          "is an iq-tar whose Format is not complex, or whose DataType is unknown. Export it as"
              + " complex float32.");
    }
    Member data =
        description.other(SigmfFile.beside(description.path(), element(xml, "DataFilename")));
    String stated = element(xml, "NumberOfChannels");
    double channels = stated.isEmpty() ? 1 : StatedSamples.number(path, "NumberOfChannels", stated);
    Limits.require(path, "channels", channels < 1 ? Double.NaN : channels, Byte.MAX_VALUE);
    SampleFormat format = SampleFormat.named(type);
    String centre = element(xml, "CenterFrequency");
    StatedTuning tuning =
        new StatedTuning(
            StatedSamples.number(path, "Clock", element(xml, "Clock")),
            centre.isEmpty() ? null : StatedSamples.number(path, "CenterFrequency", centre));
    long bytes =
        (long)
            (StatedSamples.number(path, "Samples", element(xml, "Samples"))
                * (int) channels
                * format.bytes());
    return new StatedSamples("an iq-tar", format, (int) channels, tuning)
        .openStated(
            new Member(path, data.file(), 0, data.offset() + data.size(), null),
            data.offset(),
            bytes,
            options,
            progress);
  }

  /** Matched as text, so that no entity is ever followed. Empty if there is none. */
  private static String element(String xml, String name) {
    Matcher match = Pattern.compile("<" + name + "(?:\\s[^<>]*)?>([^<]*)<").matcher(xml);
    return match.find() ? match.group(1).strip() : "";
  }
}
