package io.rfprint.capture.array;

import io.rfprint.capture.FloatWriter;
import io.rfprint.capture.Format;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * MATLAB's files up to version 7, through MFL. Only numeric variables at the top level are read.
 */
public final class MatFile {
  private static final Set<MatlabType> NUMERIC =
      Set.of(
          MatlabType.Double,
          MatlabType.Single,
          MatlabType.Int8,
          MatlabType.UInt8,
          MatlabType.Int16,
          MatlabType.UInt16,
          MatlabType.Int32,
          MatlabType.UInt32,
          MatlabType.Int64);

  public static final Format FORMAT =
      new ArrayFormat((head, options) -> head.text().startsWith("MATLAB "), MatFile::arrays);

  private MatFile() {}

  private static List<NumericArray> arrays(Member file) {
    List<NumericArray> arrays = new ArrayList<>();
    int[] entries = {0};
    try {
      read(
              file,
              header -> {
                Limits.require(file.path(), "variables", ++entries[0], Limits.ENTRIES);
                if (NUMERIC.contains(header.getType()) && !header.isLogical()) {
                  arrays.add(describe(file, header));
                }
                return false;
              })
          .close();
      return arrays;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw file.damaged("MATLAB", e);
    }
  }

  private static NumericArray describe(Member file, Mat5Reader.EntryHeader header) {
    int parts = header.isComplex() ? 2 : 1;
    List<NumericArray.Axis> axes =
        NumericArray.packed(
            file.path(),
            Arrays.stream(header.getDimensions()).asLongStream().toArray(),
            parts * Float.BYTES,
            true);
    return new NumericArray(
        header.getName(),
        axes,
        Scalar.FLOAT,
        0,
        header.isComplex() ? Float.BYTES : 0,
        () ->
            Mapped.unpacked(
                file.path(),
                NumericArray.count(axes) * parts * Float.BYTES,
                Scalar.FLOAT.order(),
                spool -> copy(file, header.getName(), spool)));
  }

  private static void copy(Member file, String name, FileChannel spool) {
    try (Mat5File content =
        read(file, header -> header.getName().equals(name) && NUMERIC.contains(header.getType()))) {
      Matrix matrix = content.getMatrix(name);
      FloatWriter out = new FloatWriter(spool);
      for (int n = 0; n < matrix.getNumElements(); n++) {
        out.add(matrix.getFloat(n));
        if (matrix.isComplex()) {
          out.add(matrix.getImaginaryFloat(n));
        }
      }
      out.flush();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw file.damaged("MATLAB", e);
    }
  }

  /** Values go into temporary files, not onto the heap. */
  private static Mat5File read(Member file, Mat5Reader.EntryFilter filter) throws IOException {
    BufferAllocator onDisk =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            try (FileChannel spool = Mapped.spool(file.path(), bytes)) {
              return spool.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public void release(ByteBuffer buffer) {
            // Java releases a mapping once nothing refers to it.
          }
        };
    try (Source source = Sources.openStreamingFile(file.file().toFile())) {
      return Mat5.newReader(source)
          .disableSubsystemProcessing()
          .setBufferAllocator(onDisk)
          .setEntryFilter(filter)
          .readMat();
    }
  }
}
