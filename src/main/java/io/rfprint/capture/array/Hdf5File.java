package io.rfprint.capture.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.rfprint.capture.Format;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * HDF5, which MATLAB's version 7.3 also is, through jHDF. Links, to other files too, are not
 * followed.
 */
public final class Hdf5File {
  private static final String MAGIC = "\u0089HDF\r\n";
  private static final int MATLAB_HEADER = 512;

  private static final int DEEPEST = 16;

  public static final Format FORMAT =
      new ArrayFormat(
          (head, options) ->
              head.text().startsWith(MAGIC) || head.text().startsWith(MAGIC, MATLAB_HEADER),
          Hdf5File::arrays);

  private final Member file;
  private final List<NumericArray> arrays = new ArrayList<>();
  private final Set<Long> seen = new HashSet<>();

  private Hdf5File(Member file) {
    this.file = file;
  }

  private static List<NumericArray> arrays(Member file) {
    try (HdfFile hdf = new HdfFile(file.file())) {
      Hdf5File reader = new Hdf5File(file);
      reader.walk(hdf, 0);
      return reader.arrays;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw file.damaged("HDF5", e);
    }
  }

  private void walk(Group group, int depth) {
    Limits.require(file.path(), "groups inside one another", depth, DEEPEST);
    for (Node node : group.getChildren().values()) {
      Limits.require(file.path(), "entries", seen.size(), Limits.ENTRIES);
      // MATLAB keeps the insides of cells and objects under names that begin with #.
      if (!node.isLink() && !node.getName().startsWith("#") && seen.add(node.getAddress())) {
        if (node instanceof Group inner) {
          walk(inner, depth + 1);
        } else if (node instanceof io.jhdf.api.Dataset dataset) {
          describe(dataset);
        }
      }
    }
  }

  private void describe(io.jhdf.api.Dataset dataset) {
    DataType type = dataset.getDataType();
    Scalar part = scalar(type);
    int realAt = 0;
    int imaginaryAt = 0;
    if (type instanceof CompoundDataType pair && pair.getMembers().size() == 2) {
      // h5py names them r and i, MATLAB real and imag, and some writers i and q.
      int real =
          pair.getMembers().get(1).getName().toLowerCase(Locale.ROOT).startsWith("r")
                  || pair.getMembers().get(0).getName().equalsIgnoreCase("q")
              ? 1
              : 0;
      part = scalar(pair.getMembers().get(real).getDataType());
      part =
          Objects.equals(part, scalar(pair.getMembers().get(1 - real).getDataType())) ? part : null;
      realAt = pair.getMembers().get(real).getOffset();
      imaginaryAt = pair.getMembers().get(1 - real).getOffset() - realAt;
    }
    if (part == null
        || dataset.isEmpty()
        || Math.min(realAt, realAt + imaginaryAt) < 0
        || Math.max(realAt, realAt + imaginaryAt) > type.getSize() - part.bytes()) {
      return;
    }
    List<NumericArray.Axis> axes =
        new ArrayList<>(
            NumericArray.packed(
                file.path(),
                Arrays.stream(dataset.getDimensions()).asLongStream().toArray(),
                type.getSize(),
                false));
    if (dataset.getAttribute("MATLAB_class") != null) {
      Collections.reverse(axes);
    }
    String path = dataset.getPath();
    ByteOrder order = part.order();
    arrays.add(
        new NumericArray(
            path.substring(1),
            axes,
            part,
            realAt,
            imaginaryAt,
            () -> load(file, path, type.getSize() * NumericArray.count(axes), order)));
  }

  private static @Nullable Scalar scalar(DataType type) {
    if (type instanceof FloatingPoint real) {
      return Scalar.of('f', type.getSize(), real.getByteOrder());
    }
    return type instanceof FixedPoint whole && type.getSize() != 3
        ? Scalar.of(whole.isSigned() ? 'i' : 'u', type.getSize(), whole.getByteOrder())
        : null;
  }

  private static Mapped load(Member file, String path, long size, ByteOrder order) {
    try (HdfFile hdf = new HdfFile(file.file())) {
      io.jhdf.api.Dataset dataset = hdf.getDatasetByPath(path);
      if (dataset instanceof ContiguousDataset whole) {
        return Mapped.of(file, hdf.getUserBlockSize() + whole.getDataAddress(), size, order);
      }
      return Mapped.unpacked(
          file.path(),
          size,
          order,
          spool -> {
            if (dataset instanceof ChunkedDataset chunked) {
              gather(file, chunked, spool);
            } else {
              spool.write(((DatasetBase) dataset).getDataBuffer());
            }
          });
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw file.damaged("HDF5", e);
    }
  }

  /** Writes each chunk's rows where they belong in the whole array. */
  private static void gather(Member file, ChunkedDataset dataset, FileChannel spool)
      throws IOException {
    int[] shape = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    int bytes = dataset.getDataType().getSize();
    Limits.require(
        file.path(),
        "bytes in one chunk",
        Arrays.stream(chunk)
            .asDoubleStream()
            .map(length -> length < 1 ? Double.NaN : length)
            .reduce(bytes, (a, b) -> a * b),
        Limits.CHUNK_BYTES);
    List<NumericArray.Axis> outer =
        NumericArray.packed(
            file.path(), Arrays.stream(shape).asLongStream().toArray(), bytes, false);
    List<NumericArray.Axis> inner =
        NumericArray.packed(
            file.path(), Arrays.stream(chunk).asLongStream().toArray(), bytes, false);
    // Axes that a chunk spans in full, at the end, lie together in both, and are copied at once.
    int run = shape.length - 1;
    while (run > 0 && chunk[run] == shape[run]) {
      run--;
    }
    int[] ones = new int[run];
    Arrays.fill(ones, 1);
    int[] corner = new int[shape.length];
    do {
      byte[] data = dataset.getDecompressedChunk(corner.clone());
      int[] extent = new int[shape.length];
      Arrays.setAll(extent, axis -> Math.min(chunk[axis], shape[axis] - corner[axis]));
      int[] row = new int[run];
      do {
        ByteBuffer piece =
            ByteBuffer.wrap(
                data, (int) offset(row, inner), (int) (extent[run] * inner.get(run).stride()));
        long at = offset(corner, outer) + offset(row, outer) - piece.position();
        while (piece.hasRemaining()) {
          spool.write(piece, at + piece.position());
        }
      } while (advance(row, ones, extent));
    } while (advance(corner, chunk, shape));
  }

  private static long offset(int[] index, List<NumericArray.Axis> axes) {
    return IntStream.range(0, index.length)
        .mapToLong(axis -> index[axis] * axes.get(axis).stride())
        .sum();
  }

  /** Counts an index up like an odometer; false once it has been everywhere. */
  private static boolean advance(int[] index, int[] step, int[] end) {
    for (int axis = index.length - 1; axis >= 0; axis--) {
      if ((long) index[axis] + step[axis] < end[axis]) {
        index[axis] += step[axis];
        return true;
      }
      index[axis] = 0;
    }
    return false;
  }
}
