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
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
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
      new ArrayFormat((head, _) -> head.text().startsWith("MATLAB "), MatFile::arrays);

  private MatFile() {}

  private static ArrayContents arrays(Member file) {
    ArrayContents contents = new ArrayContents();
    List<NumericArray> arrays = contents.arrays();
    int[] entries = {0};
    variables(
        file,
        header -> {
          Limits.require(file.path(), "variables", ++entries[0], Limits.ENTRIES);
          String name = header.getName();
          if (LabelColumn.isNamed(name)
              && (header.getType() == MatlabType.Character
                  || header.getType() == MatlabType.Cell)) {
            int[] shape = header.getDimensions();
            contents
                .labels()
                .add(
                    new LabelColumn(
                        name,
                        (long) shape[0] * (header.getType() == MatlabType.Cell ? shape[1] : 1),
                        () -> labels(file, name)));
          }
          if (isNumeric(header)) {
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
    for (NumericArray array : arrays) {
      if (LabelColumn.isNamed(array.name()) && !array.complex()) {
        contents
            .labels()
            .add(
                new LabelColumn(
                    array.name(),
                    NumericArray.count(array.axes()),
                    () -> labels(file, array.name())));
      }
    }
    return contents;
  }

  /** A numeric array's values, the rows of a text, or a cell's numbers and texts. */
  private static @Nullable List<?> labels(Member file, String name) {
    Map<String, Array> variables = variables(file, header -> name.startsWith(header.getName()));
    if (variables.get(name) instanceof Char text) {
      return IntStream.range(0, text.getNumRows()).mapToObj(text::getRow).toList();
    }
    if (variables.get(name) instanceof Cell cell) {
      return IntStream.range(0, cell.getNumElements())
          .<Array>mapToObj(cell::get)
          .map(one ->
              one instanceof Char text && text.getNumRows() == 1
                  ? text.getRow(0)
                  : one instanceof Matrix matrix && matrix.getNumElements() == 1
                      ? number(matrix, 0)
                      : "")
          .toList();
    }
    Matrix matrix = matrices(variables).get(name);
    return matrix == null
        ? null
        : IntStream.range(0, matrix.getNumElements()).mapToObj(n -> number(matrix, n)).toList();
  }

  private static Object number(Matrix matrix, int index) {
    return matrix.getType() == MatlabType.Int64
        ? (Object) matrix.getLong(index)
        : (Object) matrix.getDouble(index);
  }

  /** Those in structs and cells, which are unpacked together, one after another. */
  private static List<NumericArray> nested(Member file) {
    Predicate<Mat5Reader.EntryHeader> holders =
        header -> header.getType() == MatlabType.Structure || header.getType() == MatlabType.Cell;
    NumericArray.Loader all = () -> load(file, holders);
    List<NumericArray> arrays = new ArrayList<>();
    long at = 0;
    for (Map.Entry<String, Matrix> entry : matrices(variables(file, holders)).entrySet()) {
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
    Map<String, Matrix> matrices = matrices(variables(file, wanted));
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

  /** The numeric arrays in those variables, under the names that MATLAB would give them. */
  private static Map<String, Matrix> matrices(Map<String, Array> variables) {
    Map<String, Matrix> found = new LinkedHashMap<>();
    variables.forEach((name, array) -> collect(name, array, found));
    return found;
  }

  private static Map<String, Array> variables(
      Member file, Predicate<Mat5Reader.EntryHeader> wanted) {
    try (Source source = Sources.openStreamingFile(file.file().toFile())) {
      Map<String, Array> found = new LinkedHashMap<>();
      new BoundedMatReader(file.path(), source)
          .setEntryFilter(wanted::test)
          .readMat()
          .getEntries()
          .forEach(entry -> found.put(entry.getName(), entry.getValue()));
      return found;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw file.damaged("MATLAB", e);
    }
  }

  private static void collect(String name, Array array, Map<String, Matrix> found) {
    switch (array) {
      case Struct struct -> {
        for (String field : struct.getFieldNames()) {
          for (int n = 0; n < struct.getNumElements(); n++) {
            String index = struct.getNumElements() == 1 ? "" : "(" + (n + 1) + ")";
            collect(name + index + "." + field, struct.get(field, n), found);
          }
        }
      }
      case Cell cell -> {
        for (int n = 0; n < cell.getNumElements(); n++) {
          collect(name + "{" + (n + 1) + "}", cell.get(n), found);
        }
      }
      case Matrix matrix when NUMERIC.contains(matrix.getType()) && !matrix.isLogical() ->
          found.put(name, matrix);
      case null, default -> {}
    }
  }
}
