package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.AnyFile;
import io.rfprint.capture.Format;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import io.rfprint.storage.NpyHeader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Arrays of samples in NumPy's {@code .npy} and {@code .npz}. */
@API(status = INTERNAL)
public final class NpyFile {
  private static final String MAGIC = "\u0093NUMPY";
  private static final String ZIP = "PK\u0003\u0004";

  public static final Format FORMAT =
      new ArrayFormat(
          (head, _) ->
              head.text().startsWith(MAGIC)
                  || (head.text().startsWith(ZIP) && head.text().contains(".npy")),
          NpyFile::arrays);

  /** Gives the array's {@code size} bytes. */
  private interface Data {
    MappedBytes map(long size, ByteOrder order) throws IOException;
  }

  private NpyFile() {}

  private static ArrayContents arrays(Member file) throws IOException {
    try (InputStream in = file.open()) {
      return in.read() == ZIP.charAt(0) ? archive(file) : plain(file);
    }
  }

  /** Each call of np.save on an open file appends an array. They are named as cells are. */
  private static ArrayContents plain(Member file) {
    ArrayContents contents = new ArrayContents();
    List<NumericArray> found = new ArrayList<>();
    try (BoundedInputStream in = BoundedInputStream.builder().setInputStream(file.open()).get()) {
      do {
        Limits.require(file.path(), "arrays", found.size(), Limits.ENTRIES);
        NpyHeader header = NpyHeader.read(file.path(), in);
        long at = in.getCount();
        NumericArray array =
            describe(
                file.path(),
                NumericArray.UNNAMED,
                header,
                (size, order) -> MappedBytes.of(file, at, size, order));
        if (header == null || array == null) {
          throw new BadInputException(
              file.path(),
              "holds an array of a type that samples do not have. Save it as complex64.");
        }
        found.add(array);
        in.skipNBytes(Math.min(header.size() * NumericArray.count(array.axes()), file.size() - at));
      } while (beginsArray(in));
      if (in.getCount() < file.size()) {
        contents
            .notes()
            .add("warning: the bytes that follow its array are no array, and are not read.");
      }
    } catch (IOException | RuntimeException e) {
      throw file.damaged(".npy", e);
    }
    for (NumericArray array : found) {
      contents
          .arrays()
          .add(
              found.size() == 1
                  ? array
                  : array.named(NumericArray.UNNAMED + "{" + (contents.arrays().size() + 1) + "}"));
    }
    return contents;
  }

  private static boolean beginsArray(InputStream in) throws IOException {
    in.mark(MAGIC.length());
    String next = new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1);
    in.reset();
    return !next.isEmpty() && MAGIC.startsWith(next);
  }

  private static ArrayContents archive(Member file) {
    try (ZipFile zip = new ZipFile(file.file().toFile())) {
      Limits.require(file.path(), "entries", zip.size(), Limits.ENTRIES);
      ArrayContents contents = new ArrayContents();
      List<NumericArray> arrays = contents.arrays();
      BadInputException refused = null;
      for (ZipEntry entry : zip.stream().filter(each -> each.getName().endsWith(".npy")).toList()) {
        try (BoundedInputStream in =
            BoundedInputStream.builder().setInputStream(zip.getInputStream(entry)).get()) {
          String stored = entry.getName();
          String name = stored.substring(0, stored.length() - ".npy".length());
          NpyHeader header = NpyHeader.read(file.path(), in);
          long at = in.getCount();
          if (header != null && LabelColumn.isNamed(name)) {
            long count = header.shape().stream().reduce(1L, (a, b) -> a * b);
            contents
                .labels()
                .add(new LabelColumn(name, count, () -> labels(file, stored, header, count)));
          }
          Optional.ofNullable(
                  describe(
                      file.path(),
                      name,
                      header,
                      (size, order) -> unpack(file, stored, at, size, order)))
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
      return contents;
    } catch (IOException | RuntimeException e) {
      throw file.damaged(".npz", e);
    }
  }

  private static @Nullable List<?> labels(
      Member file, String stored, NpyHeader header, long count) {
    if ("USiuf".indexOf(header.kind()) < 0
        || (header.kind() == 'f'
            && header.size() != Float.BYTES
            && header.size() != Double.BYTES)) {
      return null;
    }
    try (ZipFile zip = new ZipFile(file.file().toFile());
        DataInputStream in =
            new DataInputStream(
                new BufferedInputStream(zip.getInputStream(zip.getEntry(stored))))) {
      NpyHeader.read(file.path(), in);
      List<Object> values = new ArrayList<>();
      byte[] bytes = new byte[header.size() * (header.kind() == 'U' ? Integer.BYTES : 1)];
      while (values.size() < count) {
        in.readFully(bytes);
        values.add(label(header, bytes));
      }
      return values;
    } catch (IOException | RuntimeException e) {
      throw file.damaged(".npz", e);
    }
  }

  private static Object label(NpyHeader header, byte[] bytes) {
    boolean little = header.order() == ByteOrder.LITTLE_ENDIAN;
    if (header.kind() == 'U' || header.kind() == 'S') {
      return new String(
          bytes,
          Charset.forName(header.kind() == 'S' ? "UTF-8" : little ? "UTF-32LE" : "UTF-32BE"));
    }
    ByteBuffer big = ByteBuffer.allocate(bytes.length);
    IntStream.range(0, bytes.length)
        .forEach(n -> big.put(n, bytes[little ? bytes.length - 1 - n : n]));
    if (header.kind() == 'f') {
      return bytes.length == Float.BYTES ? (Object) big.getFloat() : (Object) big.getDouble();
    }
    return header.kind() == 'i' ? new BigInteger(big.array()) : new BigInteger(1, big.array());
  }

  private static MappedBytes unpack(
      Member file, String name, long headerBytes, long size, ByteOrder order) throws IOException {
    return MappedBytes.unpacked(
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
  private static @Nullable NumericArray describe(
      Path path, String name, @Nullable NpyHeader header, Data data) {
    if (header != null && header.kind() == 'O') {
      throw AnyFile.pickle(path);
    }
    if (header == null || "cfiu".indexOf(header.kind()) < 0) {
      return null;
    }
    boolean complex = header.kind() == 'c';
    int bytes = header.size();
    Scalar part =
        Scalar.of(complex ? 'f' : header.kind(), complex ? bytes / 2 : bytes, header.order());
    if (part == null) {
      return null;
    }
    List<NumericArray.Axis> axes =
        NumericArray.packed(
            path,
            header.shape().stream().mapToLong(Long::longValue).toArray(),
            bytes,
            header.fortranOrder());
    return new NumericArray(
        name,
        axes,
        part,
        0,
        complex ? part.bytes() : 0,
        () -> data.map(bytes * NumericArray.count(axes), header.order()));
  }
}
