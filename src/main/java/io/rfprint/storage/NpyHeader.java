package io.rfprint.storage;

import io.rfprint.BadInputException;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What stands before the values of a NumPy array. It is matched as text, and never evaluated.
 *
 * @param type NumPy's own notation, such as {@code <f8}
 */
public record NpyHeader(String type, List<Long> shape, boolean fortranOrder) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int ALIGNMENT = 64;
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?[a-zA-Z]\\d{0,4})['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,400})\\)");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  /** Reads up to the first value. Null for dates, records and the like. */
  public static @Nullable NpyHeader read(Path file, InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    byte[] magic = new byte[MAGIC.length];
    in.readFully(magic);
    long length =
        magic[MAGIC.length - 2] == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
    if (length > MOST_BYTES) {
      throw new BadInputException(
          file,
          String.format(
              Locale.ROOT,
              "has %,d bytes of header, and rfprint reads at most %,d. It may be damaged.",
              length,
              MOST_BYTES));
    }
    byte[] bytes = new byte[(int) length];
    in.readFully(bytes);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!type.find() || !shape.find()) {
      return null;
    }
    return new NpyHeader(
        type.group(1).replaceFirst("^=|^(?=\\w)", "<"),
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .map(match -> Long.valueOf(match.group()))
            .toList(),
        FORTRAN.matcher(text).find());
  }

  /** Such as f for floating point and U for text. */
  public char kind() {
    return type.charAt(1);
  }

  /** Of one value: in bytes, or for text in characters. */
  public int size() {
    return Integer.parseInt("0" + type.substring(2));
  }

  public ByteOrder order() {
    return type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  public void write(OutputStream out) throws IOException {
    StringBuilder text =
        new StringBuilder("{'descr': '")
            .append(type)
            .append("', 'fortran_order': ")
            .append(fortranOrder ? "True" : "False")
            .append(", 'shape': (");
    text.append(shape.stream().map(String::valueOf).collect(Collectors.joining(", ")))
        .append(shape.size() == 1 ? ",), }" : "), }");
    text.append(
            " ".repeat(Math.floorMod(-(MAGIC.length + Short.BYTES + text.length() + 1), ALIGNMENT)))
        .append('\n');
    out.write(MAGIC);
    out.write(text.length());
    out.write(text.length() >> Byte.SIZE);
    out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
  }
}
