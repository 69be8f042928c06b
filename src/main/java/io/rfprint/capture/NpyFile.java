package io.rfprint.capture;

import io.rfprint.BadInputException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** NumPy's {@code .npy} and {@code .npz}. A header is matched as text, and never evaluated. */
final class NpyFile {
  static final String UNNAMED = "values";

  private static final int MAGIC_BYTES = 8;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,4})['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,400})\\)");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  /** Gives the array's {@code size} bytes, which follow {@code headerBytes} of header. */
  private interface Data {
    Mapped map(long headerBytes, long size, ByteOrder order) throws IOException;
  }

  private NpyFile() {}

  static NumericArray single(Member file) throws IOException {
    try (InputStream in = file.open()) {
      NumericArray array =
          header(
              file.path(),
              UNNAMED,
              in,
              (header, size, order) -> Mapped.of(file, header, size, order));
      if (array == null) {
        throw new BadInputException(
            file.path(),
            "holds an array of a type that samples do not have. Save it as complex64.");
      }
      return array;
    } catch (RuntimeException | EOFException e) {
      throw file.damaged(".npy", e);
    }
  }

  static List<NumericArray> archive(Member file) {
    try (ZipFile zip = new ZipFile(file.file().toFile())) {
      Limits.require(file.path(), "entries", zip.size(), Limits.ENTRIES);
      List<NumericArray> arrays = new ArrayList<>();
      BadInputException refused = null;
      for (ZipEntry entry : zip.stream().filter(each -> each.getName().endsWith(".npy")).toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          String name = entry.getName();
          Optional.ofNullable(
                  header(
                      file.path(),
                      name.substring(0, name.length() - ".npy".length()),
                      in,
                      (header, size, order) -> unpack(file, name, header, size, order)))
              .ifPresent(arrays::add);
        } catch (BadInputException e) {
          // Pickled labels beside plain samples do no harm, since they are never read.
          refused = e;
        }
      }
      if (refused != null
          && arrays.stream().allMatch(array -> NumericArray.count(array.axes()) <= 1)) {
        throw refused;
      }
      return arrays;
    } catch (IOException | RuntimeException e) {
      throw file.damaged(".npz", e);
    }
  }

  private static Mapped unpack(
      Member file, String name, long headerBytes, long size, ByteOrder order) throws IOException {
    return Mapped.unpacked(
        file.path(),
        size,
        order,
        spool -> {
          try (ZipFile zip = new ZipFile(file.file().toFile());
              CheckedInputStream in =
                  new CheckedInputStream(zip.getInputStream(zip.getEntry(name)), new CRC32())) {
            in.readNBytes((int) headerBytes);
            spool.transferFrom(Channels.newChannel(in), 0, size);
            if (in.read() >= 0 || in.getChecksum().getValue() != zip.getEntry(name).getCrc()) {
              throw new BadInputException(
                  file.path(),
                  "its array " + name + " does not match its checksum. Copy the file again.");
            }
          }
        });
  }

  /** Null for text, dates, records and the like. */
  private static @Nullable NumericArray header(Path path, String name, InputStream in, Data data)
      throws IOException {
    int lengthBytes = read(in, MAGIC_BYTES).get(MAGIC_BYTES - 2) == 1 ? Short.BYTES : Integer.BYTES;
    ByteBuffer stated = read(in, lengthBytes);
    long length =
        lengthBytes == Short.BYTES
            ? Short.toUnsignedInt(stated.getShort())
            : Integer.toUnsignedLong(stated.getInt());
    Limits.require(path, "bytes of header", (double) length, Limits.HEADER_BYTES);
    String text = StandardCharsets.ISO_8859_1.decode(read(in, (int) length)).toString();
    Matcher type = TYPE.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!type.find() || !shape.find()) {
      return null;
    }
    if (type.group(2).equals("O")) {
      throw AnyFile.pickle(path);
    }
    boolean complex = type.group(2).equals("c");
    int bytes = Integer.parseInt("0" + type.group(3));
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Scalar part =
        type.group(2).matches("[cfiu]")
            ? Scalar.of(complex ? 'f' : type.group(2).charAt(0), complex ? bytes / 2 : bytes, order)
            : null;
    if (part == null) {
      return null;
    }
    List<NumericArray.Axis> axes =
        NumericArray.packed(
            path,
            Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .mapToLong(match -> Long.parseLong(match.group()))
                .toArray(),
            bytes,
            FORTRAN.matcher(text).find());
    return new NumericArray(
        name,
        axes,
        part,
        0,
        complex ? part.bytes() : 0,
        () ->
            data.map(MAGIC_BYTES + lengthBytes + length, bytes * NumericArray.count(axes), order));
  }

  private static ByteBuffer read(InputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    new DataInputStream(in).readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
