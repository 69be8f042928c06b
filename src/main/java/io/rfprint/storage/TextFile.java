package io.rfprint.storage;

import io.rfprint.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;

/** Reads a file that was typed by hand or saved from a spreadsheet. */
public final class TextFile {
  private static final long MOST_BYTES = 32 << 20;

  private TextFile() {}

  /** The text in UTF-8 or UTF-16, without a byte-order mark, with {@code \n} ending each line. */
  public static String read(Path file) {
    byte[] bytes;
    try {
      if (Files.isDirectory(file)) {
        throw new BadInputException(file, "is a folder, where a text file is needed.");
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(
            file, "is over 32 MB, too large for a manifest or campaign file.");
      }
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
    String text =
        decode(file, bytes)
            .replaceFirst("^\uFEFF+", "")
            .replaceFirst("\u001A$", "")
            .replaceAll("\r*\n|\r", "\n");
    if (text.isBlank()) {
      throw new BadInputException(file, "is empty.");
    }
    return text;
  }

  /** Text without padding, no-break and zero-width spaces included, and with accents composed. */
  public static String clean(String text) {
    return Normalizer.normalize(
        text.replaceAll("^[\\s\\h\\p{Cf}]+|[\\s\\h\\p{Cf}]+$", ""), Normalizer.Form.NFC);
  }

  private static String decode(Path file, byte[] bytes) {
    Charset charset = charset(bytes);
    ByteBuffer input = ByteBuffer.wrap(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(input).toString();
    } catch (CharacterCodingException _) {
      long line =
          1
              + new String(bytes, 0, input.position(), charset)
                  .chars()
                  .filter(c -> c == '\n')
                  .count();
      throw new BadInputException(
          file
              + ":"
              + line
              + ": this is not "
              + charset
              + " text, and a legacy code page cannot be guessed. Save the file as UTF-8.");
    }
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(file, "is not text in UTF-8 or UTF-16. Save it as UTF-8.");
    }
    return text;
  }

  /** UTF-8 or UTF-16, as a text's first two bytes show. */
  public static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    boolean bigEndian = (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) || bytes[0] == 0;
    return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
