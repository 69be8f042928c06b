package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Format;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Says what a file is that holds no recording, from its first bytes alone. */
@API(status = INTERNAL)
public final class OtherFiles {
  static final int DESCRIBED_BYTES = 1 << 16;

  private static final int SHOWN_BYTES = 8;
  private static final int SHOWN_CHARACTERS = 40;
  private static final int FEWEST_COUNTED = 2048;

  /** χ² over 256 values is 255 ± 23 for random bytes, and far more for any radio's samples. */
  private static final double MOST_CHI_SQUARED = 400;

  private static final String NO_RECORDING =
      ", not a recording. docs/inputs.md lists the kinds of file that rfprint reads.";
  private static final String UNPACK = ". Unpack it, and name what it holds.";

  /** Each signature is too long for samples to begin with it by chance. */
  private record Kind(Pattern start, String message) {
    Kind(String start, String message) {
      this(Pattern.compile(start, Pattern.DOTALL), message);
    }
  }

  private static final List<Kind> KNOWN =
      List.of(
          other("\\x89PNG\\r\\n", "a PNG picture"),
          other(
              "\\xff\\xd8\\xff(\\xdb\\x00[\\x43\\x84]|[\\xe0-\\xef]..[A-Za-z]{3})",
              "a JPEG picture"),
          other("GIF8[79]a", "a GIF picture"),
          other("II\\*\\x00\\x08\\x00\\x00\\x00|MM\\x00\\*\\x00\\x00\\x00\\x08", "a TIFF picture"),
          other("BM.{4}\\x00{4}.{4}[\\x28\\x6c\\x7c]\\x00{3}", "a BMP picture"),
          other("RIFF....WEBP", "a WebP picture"),
          other("RIFF....AVI |....ftyp|\\x1aE\\xdf\\xa3", "a video, sound or picture"),
          other("OggS\\x00|fLaC[\\x00\\x80]|ID3[\\x02-\\x04]\\x00", "compressed sound"),
          other("%PDF-", "a PDF document"),
          other("%!PS-", "a PostScript document"),
          other("\\xd0\\xcf\\x11\\xe0\\xa1\\xb1", "an Office document"),
          other("\\x7fELF[\\x01\\x02]", "a program or library (ELF)"),
          other("MZ.{62,200}This program", "a Windows program"),
          other("\\xcf\\xfa\\xed\\xfe.\\x00|\\xca\\xfe\\xba\\xbe\\x00", "a compiled program"),
          other("#! ?/(usr|bin)/", "a script"),
          other("SQLite format 3", "an SQLite database"),
          other(
              "(\\xef\\xbb\\xbf)?\\s*+<(\\?xml|!(?i:doctype)|html|svg)", "an XML or HTML document"),
          new Kind(
              "(\\xef\\xbb\\xbf)?\\s*+(\\[\\s*+)?\\{\\s*+\"[ -~]{1,80}\"\\s*+:",
              "is JSON, not a recording. If it is SigMF metadata, name it NAME.sigmf-meta, beside"
                  + " its NAME.sigmf-data."),
          packed("\\x1f\\x8b\\x08[\\x00-\\x1f]", "gzip", "zcat"),
          packed("BZh[1-9]1AY", "bzip2", "bzcat"),
          packed("\\xfd7zXZ\\x00", "xz", "xzcat"),
          packed("\\x28\\xb5\\x2f\\xfd", "zstd", "zstdcat"),
          new Kind("7z\\xbc\\xaf\\x27\\x1c", "is a 7z archive" + UNPACK),
          new Kind("Rar!\\x1a\\x07", "is a RAR archive" + UNPACK),
          // NumPy's archives are zip files too, whose entries' names end in .npy.
          new Kind(
              "PK\\x05\\x06\\x00{4}|PK\\x03\\x04.\\x00(?!.{24,300}\\.npy)",
              "is a zip archive, or a document that is stored as one" + UNPACK));

  private OtherFiles() {}

  private static Kind other(String start, String name) {
    return new Kind(start, "is " + name + NO_RECORDING);
  }

  private static Kind packed(String start, String tool, String command) {
    return new Kind(
        start,
        "is packed with "
            + tool
            + ". Unpack it, or pipe it in, as in: "
            + command
            + " FILE | rfprint frames -");
  }

  /** Refuses a file whose signature is that of a well-known kind which holds no samples. */
  public static void refuseKnownKinds(Format.Head head) {
    String text = head.text();
    for (Kind kind : KNOWN) {
      if (kind.start.matcher(text).lookingAt()) {
        throw new BadInputException(head.path(), kind.message);
      }
    }
  }

  /** For what no format has recognised. */
  public static void refuseText(Format.Head head) {
    // Without a byte-order mark, samples could pass for UTF-16.
    Charset charset =
        head.text().matches("(?s)(\\xff\\xfe|\\xfe\\xff).*")
            ? StandardCharsets.UTF_16
            : StandardCharsets.UTF_8;
    // Samples soon show a control character, and are slow to decode.
    if (charset.equals(StandardCharsets.UTF_8) && head.text().chars().anyMatch(c -> c < '\t')) {
      return;
    }
    String text = new String(head.bytes(), charset).replace("\uFEFF", "").strip();
    // The last character may be cut, and a few may be in another code page.
    long odd = text.chars().filter(c -> c == 0xfffd).count();
    if (text.chars().anyMatch(Character::isLetter)
        && odd <= 1 + text.length() / 20
        && text.chars().noneMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c))
        && text.chars().anyMatch(Character::isWhitespace)) {
      String line = text.lines().findFirst().orElse("");
      throw new BadInputException(
          head.path(),
          "is text that begins \""
              + line.substring(0, Math.min(line.length(), SHOWN_CHARACTERS))
              + "\""
              + NO_RECORDING);
    }
  }

  /** A sentence on what the first bytes of a file look like. */
  public static String describe(byte[] head) {
    int length = Math.min(head.length, DESCRIBED_BYTES);
    long[] counts = new long[1 << Byte.SIZE];
    for (int n = 0; n < length; n++) {
      counts[Byte.toUnsignedInt(head[n])]++;
    }
    if (counts[0] == length) {
      return "Its first " + length + " bytes are all zeros.";
    }
    double even = (double) length / counts.length;
    double chiSquared =
        Arrays.stream(counts).mapToDouble(count -> (count - even) * (count - even) / even).sum();
    return length >= FEWEST_COUNTED && chiSquared < MOST_CHI_SQUARED
        ? "Its bytes look random, as those of compressed or encrypted data do."
        : "Its first bytes are "
            + HexFormat.ofDelimiter(" ").formatHex(head, 0, Math.min(length, SHOWN_BYTES))
            + ".";
  }
}
