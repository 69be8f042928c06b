package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import io.rfprint.capture.Format;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * HDF5, which MATLAB's version 7.3 also is, through jHDF. Links, to other files too, are not
 * followed.
 */
@API(status = INTERNAL)
public final class Hdf5File {
  private static final String MAGIC = "\u0089HDF\r\n";
  private static final int MATLAB_HEADER = 512;

  private static final int DEEPEST = 16;
  private static final Set<String> NOT_NUMBERS = Set.of("char", "logical");

  public static final Format FORMAT =
      new ArrayFormat(
          (head, _) ->
              head.text().startsWith(MAGIC) || head.text().startsWith(MAGIC, MATLAB_HEADER),
          Hdf5File::arrays);

  private final Member file;
  private final Group root;
  private final ArrayContents contents = new ArrayContents();
  private final Set<Long> seen = new HashSet<>();

  /** The insides of MATLAB's cells, by address. */
  private final Map<Long, Node> referred = new HashMap<>();

  private Hdf5File(Member file, Group root) {
    this.file = file;
    this.root = root;
  }

  private static ArrayContents arrays(Member file) {
    try (HdfFile hdf = new HdfFile(file.file())) {
      Hdf5File reader = new Hdf5File(file, hdf);
      reader.walk(hdf, "", 0);
      return reader.contents;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw file.damaged("HDF5", e);
    }
  }

  private void walk(Node node, String name, int depth) {
    if (node.isLink() || !seen.add(node.getAddress())) {
      return;
    }
    Limits.require(file.path(), "entries", seen.size(), Limits.ENTRIES);
    String matlabClass = matlabClass(node);
    if (node instanceof Dataset dataset && LabelColumn.isNamed(name)) {
      Member source = file;
      String place = dataset.getPath();
      boolean plain =
          !isReferences(node)
              && !NOT_NUMBERS.contains(matlabClass)
              && !(dataset.getDataType() instanceof CompoundDataType);
      contents
          .labels()
          .add(
              new LabelColumn(name, dataset.getSize(), () -> plain ? values(source, place) : null));
    }
    if (node instanceof Group group) {
      Limits.require(file.path(), "groups inside one another", depth, DEEPEST);
      for (Node child : group.getChildren().values()) {
        if (matlabClass.equals("struct") && isReferences(child) && matlabClass(child).isEmpty()) {
          // An array of structs keeps each field as an array of references.
          follow((Dataset) child, n -> name + "(" + n + ")." + child.getName(), depth);
        } else if (!child.getName().startsWith("#")) {
          String separator = name.isEmpty() ? "" : matlabClass.equals("struct") ? "." : "/";
          walk(child, name + separator + child.getName(), depth + 1);
        }
      }
    } else if (matlabClass.equals("cell") && isReferences(node)) {
      follow((Dataset) node, n -> name + "{" + n + "}", depth);
    } else if (node instanceof Dataset dataset && !NOT_NUMBERS.contains(matlabClass)) {
      describe(dataset, name);
    }
    node.getAttributes().values().forEach(attribute -> addRate(attribute, name));
  }

  /** {@code name} counts from 1, as MATLAB does. A cell too large to list is passed over. */
  private void follow(Dataset references, IntFunction<String> name, int depth) {
    Limits.require(file.path(), "cells inside one another", depth, DEEPEST);
    if (references.getSize() > Limits.ENTRIES) {
      return;
    }
    if (referred.isEmpty() && root.getChild("#refs#") instanceof Group all) {
      all.getChildren().values().stream()
          .filter(node -> !node.isLink())
          .forEach(node -> referred.put(node.getAddress(), node));
    }
    long[] addresses = (long[]) references.getDataFlat();
    for (int n = 0; n < addresses.length; n++) {
      Node node = referred.get(addresses[n]);
      if (node != null) {
        walk(node, name.apply(n + 1), depth + 1);
      }
    }
  }

  private static List<?> values(Member file, String place) {
    try (HdfFile hdf = new HdfFile(file.file())) {
      Object flat = hdf.getDatasetByPath(place).getDataFlat();
      return IntStream.range(0, Array.getLength(flat)).mapToObj(n -> Array.get(flat, n)).toList();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw file.damaged("HDF5", e);
    }
  }

  private static boolean isReferences(Node node) {
    return node instanceof Dataset dataset && dataset.getDataType() instanceof Reference;
  }

  /** Empty for what MATLAB did not write. */
  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute != null && attribute.isScalar() && attribute.getData() instanceof String name
        ? name
        : "";
  }

  /** An attribute that states the sample rate counts as a variable. */
  private void addRate(Attribute attribute, String owner) {
    if (StatedRate.isNamed(attribute.getName())
        && attribute.isScalar()
        && attribute.getData() instanceof Number rate) {
      Member source = file;
      contents
          .arrays()
          .add(
              new NumericArray(
                  (owner.isEmpty() ? "" : owner + "/") + attribute.getName(),
                  List.of(),
                  Scalar.FLOAT,
                  0,
                  0,
                  () -> MappedBytes.floats(source.path(), 1, out -> out.add(rate.floatValue()))));
    }
  }

  private void describe(Dataset dataset, String name) {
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
    contents
        .arrays()
        .add(
            new NumericArray(
                name,
                axes,
                part,
                realAt,
                imaginaryAt,
                new Hdf5Values(
                    file,
                    dataset.getAddress(),
                    type.getSize() * NumericArray.count(axes),
                    part.order())));
  }

  private static @Nullable Scalar scalar(DataType type) {
    if (type instanceof FloatingPoint real) {
      return Scalar.of('f', type.getSize(), real.getByteOrder());
    }
    return type instanceof FixedPoint whole && type.getSize() != 3
        ? Scalar.of(whole.isSigned() ? 'i' : 'u', type.getSize(), whole.getByteOrder())
        : null;
  }
}
