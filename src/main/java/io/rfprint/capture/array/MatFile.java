package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Format;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files up to version 7, through MFL. */
@API(status = INTERNAL)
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
    matrices(
        file,
        header -> {
          Limits.require(file.path(), "variables", ++entries[0], Limits.ENTRIES);
          if (isNumeric(header)) {
            String name = header.getName();
            arrays.add(
                describe(
                    file,
                    name,
                    header.getDimensions(),
                    header.isComplex(),
                    0,
                    () -> load(file, other -> isNumeric(other) && other.getName().equals(name))));
          }
          return false;
        });
    try {
      arrays.addAll(nested(file));
    } catch (BadInputException e) {
      // A struct that cannot be read does no harm beside plain samples.
      if (arrays.stream().noneMatch(ArrayChoice::isPaired)) {
        throw e;
      }
    }
    return arrays;
  }

  /** Those in structs and cells, which are unpacked together, one after another. */
  private static List<NumericArray> nested(Member file) {
    Predicate<Mat5Reader.EntryHeader> holders =
        header -> header.getType() == MatlabType.Structure || header.getType() == MatlabType.Cell;
    NumericArray.Loader all = () -> load(file, holders);
    List<NumericArray> arrays = new ArrayList<>();
    long at = 0;
    for (Map.Entry<String, Matrix> entry : matrices(file, holders).entrySet()) {
      Matrix matrix = entry.getValue();
      arrays.add(
          describe(file, entry.getKey(), matrix.getDimensions(), matrix.isComplex(), at, all));
      at += floats(matrix) * Float.BYTES;
    }
    return arrays;
  }

  private static boolean isNumeric(Mat5Reader.EntryHeader header) {
    return NUMERIC.contains(header.getType()) && !header.isLogical();
  }

  private static NumericArray describe(
      Member file, String name, int[] shape, boolean complex, long at, NumericArray.Loader loader) {
    return new NumericArray(
        name,
        NumericArray.packed(
            file.path(),
            Arrays.stream(shape).asLongStream().toArray(),
            (complex ? 2 : 1) * Float.BYTES,
            true),
        Scalar.FLOAT,
        at,
        complex ? Float.BYTES : 0,
        loader);
  }

  private static long floats(Matrix matrix) {
    return (matrix.isComplex() ? 2L : 1L) * matrix.getNumElements();
  }

  private static MappedBytes load(Member file, Predicate<Mat5Reader.EntryHeader> wanted)
      throws IOException {
    Map<String, Matrix> matrices = matrices(file, wanted);
    try {
      return MappedBytes.floats(
          file.path(),
          matrices.values().stream().mapToLong(MatFile::floats).sum(),
          out -> {
            for (Matrix matrix : matrices.values()) {
              for (int n = 0; n < matrix.getNumElements(); n++) {
                out.add(matrix.getFloat(n));
                if (matrix.isComplex()) {
                  out.add(matrix.getImaginaryFloat(n));
                }
              }
            }
          });
    } catch (RuntimeException e) {
      throw file.damaged("MATLAB", e);
    }
  }

  /** The numeric arrays in the wanted variables, under the names that MATLAB would give them. */
  private static Map<String, Matrix> matrices(
      Member file, Predicate<Mat5Reader.EntryHeader> wanted) {
    try (Source source = Sources.openStreamingFile(file.file().toFile())) {
      Map<String, Matrix> found = new LinkedHashMap<>();
      new BoundedMatReader(file.path(), source)
          .setEntryFilter(wanted::test)
          .readMat()
          .getEntries()
          .forEach(entry -> collect(entry.getName(), entry.getValue(), found));
      return found;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw file.damaged("MATLAB", e);
    }
  }

  private static void collect(String name, Array array, Map<String, Matrix> found) {
    if (array instanceof Struct struct) {
      for (String field : struct.getFieldNames()) {
        for (int n = 0; n < struct.getNumElements(); n++) {
          String index = struct.getNumElements() == 1 ? "" : "(" + (n + 1) + ")";
          collect(name + index + "." + field, struct.get(field, n), found);
        }
      }
    } else if (array instanceof Cell cell) {
      for (int n = 0; n < cell.getNumElements(); n++) {
        collect(name + "{" + (n + 1) + "}", cell.get(n), found);
      }
    } else if (array instanceof Matrix matrix
        && NUMERIC.contains(matrix.getType())
        && !matrix.isLogical()) {
      found.put(name, matrix);
    }
  }
}
