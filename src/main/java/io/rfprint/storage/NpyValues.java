package io.rfprint.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A NumPy array's values in the order of its file, of whichever type NumPy or PyTorch chose. */
@API(status = INTERNAL)
public final class NpyValues {
  public static final Charset UTF_32 = Charset.forName("UTF-32LE");

  private final Path path;
  private final String name;
  private final DataInputStream in;
  private final NpyHeader header;
  private final char kind;
  private final ByteBuffer cell;
  private byte[] cellBefore = {};
  private String text = "";

  /** {@code name} is what a message calls it, as in {@code its array "row"}. */
  public NpyValues(Path path, String name, InputStream stream) throws IOException {
    this.path = path;
    this.name = name;
    in = new DataInputStream(new BufferedInputStream(stream, 1 << 16));
    NpyHeader read = NpyHeader.read(path, in);
    if (read != null && read.kind() == 'O') {
      throw fault(
          "holds pickled Python objects, which rfprint never loads. Convert it first, as with"
              + " .astype(str)");
    }
    if (read == null || !read.type().substring(1).matches("f[248]|[iu][1248]|b1|[US]\\d+")) {
      throw fault("is not of real numbers or text");
    }
    header = read;
    kind = header.kind();
    cell =
        ByteBuffer.allocate(header.size() * (kind == 'U' ? Integer.BYTES : 1))
            .order(header.order());
  }

  /** Null if the archive has none of that name. */
  public static @Nullable NpyValues in(Path path, ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name + ".npy");
    return entry == null
        ? null
        : new NpyValues(
            path,
            "its array \"" + name + "\"",
            ChecksumInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setChecksum(new CRC32())
                .setExpectedChecksumValue(entry.getCrc())
                .setCountThreshold(entry.getSize())
                .get());
  }

  public List<Long> shape() {
    return header.shape();
  }

  public boolean isText() {
    return kind == 'U' || kind == 'S';
  }

  /** Whether a matrix is stored column by column, so that its rows cannot be read in turn. */
  public boolean byColumn() {
    return header.fortranOrder() && shape().stream().filter(length -> length > 1).count() > 1;
  }

  /** Itself, if it has that shape, in which −1 stands for any length. */
  public NpyValues shaped(long... wanted) {
    if (shape().size() != wanted.length
        || IntStream.range(0, wanted.length)
            .anyMatch(n -> wanted[n] >= 0 && wanted[n] != shape().get(n))) {
      throw fault(
          "has the shape "
              + shape()
              + ", where "
              + Arrays.toString(wanted).replace("-1", "any")
              + " is needed");
    }
    return this;
  }

  public double number() throws IOException {
    if (kind != 'f') {
      return whole();
    }
    in.readFully(cell.array());
    return switch (cell.capacity()) {
      case Double.BYTES -> cell.getDouble(0);
      case Float.BYTES -> cell.getFloat(0);
      default -> half(cell.getShort(0));
    };
  }

  /** The next so many. */
  public double[] numbers(int count) throws IOException {
    double[] values = new double[count];
    if (kind == 'f' && cell.capacity() == Double.BYTES) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count).order(cell.order());
      in.readFully(bytes.array());
      bytes.asDoubleBuffer().get(values);
      return values;
    }
    for (int n = 0; n < count; n++) {
      values[n] = number();
    }
    return values;
  }

  public long whole() throws IOException {
    if (isText()) {
      throw fault("holds text, where numbers are needed");
    }
    if (kind == 'f') {
      double value = number();
      if (value != Math.rint(value)) {
        throw fault("holds " + value + ", where whole numbers are needed");
      }
      return (long) value;
    }
    in.readFully(cell.array());
    return switch (cell.capacity()) {
      case Long.BYTES -> cell.getLong(0);
      case Integer.BYTES -> kind == 'u' ? Integer.toUnsignedLong(cell.getInt(0)) : cell.getInt(0);
      case Short.BYTES -> kind == 'u' ? cell.getChar(0) : cell.getShort(0);
      default -> kind == 'u' ? Byte.toUnsignedInt(cell.get(0)) : cell.get(0);
    };
  }

  /** A whole number counts as its digits, since devices are often numbered. */
  public String text() throws IOException {
    if (!isText()) {
      return String.valueOf(whole());
    }
    in.readFully(cell.array());
    if (!Arrays.equals(cell.array(), cellBefore)) {
      cellBefore = cell.array().clone();
      Charset charset =
          kind == 'S'
              ? StandardCharsets.UTF_8
              : cell.order() == ByteOrder.LITTLE_ENDIAN ? UTF_32 : Charset.forName("UTF-32BE");
      text = new String(cellBefore, charset).replace("\0", "");
    }
    return text;
  }

  public BadInputException fault(String what) {
    return new BadInputException(path, name + " " + what + ".");
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
