package io.rfprint.capture.array;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.storage.HdfBackingStorage;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code size} bytes of the HDF5 dataset at an address. */
record Hdf5Values(Member file, long address, long size, ByteOrder order)
    implements NumericArray.Loader {
  @Override
  public MappedBytes load() {
    try (HdfFile hdf = new HdfFile(file.file())) {
      // By its address, since a search by name goes through all the cells of a file.
      HdfBackingStorage storage = hdf.getHdfBackingStorage();
      Dataset dataset =
          DatasetLoader.createDataset(
              storage, ObjectHeader.readObjectHeader(storage, address), "values", hdf);
      if (dataset instanceof ContiguousDataset whole) {
        return MappedBytes.of(file, hdf.getUserBlockSize() + whole.getDataAddress(), size, order);
      }
      return MappedBytes.unpacked(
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
