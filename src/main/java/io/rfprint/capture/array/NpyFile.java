package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.AnyFile;
import io.rfprint.capture.Format;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import io.rfprint.storage.NpyHeader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private static final String ZIP = "PK\u0003\u0004";

  public static final Format FORMAT =
      new ArrayFormat(
          (head, options) ->
              head.text().startsWith("\u0093NUMPY")
                  || (head.text().startsWith(ZIP) && head.text().contains(".npy")),
          NpyFile::arrays);

  /** Gives the array's {@code size} bytes, which follow {@code headerBytes} of header. */
  private interface Data {
    MappedBytes map(long headerBytes, long size, ByteOrder order) throws IOException;
  }

  private NpyFile() {}

  private static List<NumericArray> arrays(Member file) throws IOException {
    try (InputStream in = file.open()) {
      return in.read() == ZIP.charAt(0) ? archive(file) : List.of(single(file));
    }
  }

  private static NumericArray single(Member file) throws IOException {
    try (InputStream in = file.open()) {
      NumericArray array =
          header(
              file.path(),
              NumericArray.UNNAMED,
              in,
              (header, size, order) -> MappedBytes.of(file, header, size, order));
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

  private static List<NumericArray> archive(Member file) {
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
  private static @Nullable NumericArray header(Path path, String name, InputStream in, Data data)
      throws IOException {
    BoundedInputStream counted = BoundedInputStream.builder().setInputStream(in).get();
    NpyHeader header = NpyHeader.read(path, counted);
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
        () -> data.map(counted.getCount(), bytes * NumericArray.count(axes), header.order()));
  }
}
