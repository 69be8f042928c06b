package io.rfprint.evaluation.data;

import io.rfprint.BadInputException;
import io.rfprint.capture.Factors;
import io.rfprint.classify.Sample;
import io.rfprint.storage.NpyValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * A user's {@code results/METHOD/FOLD.npz}: a predicted name or an embedding for each of its rows.
 *
 * @param places where each row of the frame set stands in the file
 */
record ResultFile(
    Path path, Map<Integer, Integer> places, List<String> devices, float[][] embeddings) {
  static final String EMBEDDING = "embedding";
  private static final int FEWEST_COMPARED = 4;
  private static final int MOST_COMPARED = 2000;

  /** The values in an embedding; 0 if it holds predictions. */
  static int size(Path path) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      NpyValues embedding = NpyValues.in(path, zip, EMBEDDING);
      return embedding == null ? 0 : size(embedding);
    } catch (IOException | IllegalArgumentException _) {
      throw damaged(path);
    }
  }

  private static int size(NpyValues embedding) {
    long size = embedding.shape().size() == 1 ? 1 : embedding.shaped(-1, -1).shape().get(1);
    if (size < 1 || size > Short.MAX_VALUE) {
      throw embedding.fault("must have from 1 to " + Short.MAX_VALUE + " values in a row");
    }
    return (int) size;
  }

  /** {@code size} is that of the method's other folds. */
  static ResultFile read(Path path, int size, int frames) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      NpyValues rows = NpyValues.in(path, zip, "row");
      NpyValues values = NpyValues.in(path, zip, size > 0 ? EMBEDDING : Factors.DEVICE);
      if (rows == null || values == null || (size > 0 && size(values) != size)) {
        throw new BadInputException(
            path,
            "needs the array \"row\", and either \"device\" or \"embedding\", alike in every"
                + " fold.");
      }
      Map<Integer, Integer> places = new HashMap<>();
      while (places.size() < rows.shaped(-1).shape().get(0)) {
        long row = rows.whole();
        if (row < 0 || row >= frames || places.put((int) row, places.size()) != null) {
          throw rows.fault(
              "has the row "
                  + row
                  + (row < 0 || row >= frames ? ", which the set has not" : " twice"));
        }
      }
      if (values.shape().isEmpty() || values.shape().get(0) != places.size()) {
        throw values.fault(
            "has the shape " + values.shape() + ", and \"row\" lists " + places.size() + " rows");
      }
      List<String> devices = new ArrayList<>();
      while (size == 0 && devices.size() < places.size()) {
        devices.add(values.shaped(-1).text());
      }
      return new ResultFile(
          path, places, devices, embeddings(values, size == 0 ? 0 : places.size(), size));
    } catch (IOException | IllegalArgumentException _) {
      throw damaged(path);
    }
  }

  private static float[][] embeddings(NpyValues values, int rows, int size) throws IOException {
    float[][] all = new float[rows][size];
    boolean byColumn = values.byColumn();
    for (long n = 0; n < (long) rows * size; n++) {
      float value = (float) values.number();
      if (!Float.isFinite(value)) {
        throw values.fault("holds NaN or infinity");
      }
      all[(int) (byColumn ? n % rows : n / size)][(int) (byColumn ? n / rows : n % size)] = value;
    }
    return all;
  }

  /** {@code side} is "test" or "training", for the message if the row is missing. */
  int place(int row, String side) {
    Integer place = places.get(row);
    if (place == null) {
      throw new BadInputException(
          path, "lacks the " + side + " row " + row + ", and perhaps more.");
    }
    return place;
  }

  /**
   * Whether each value of the rows that both have is the same in both, but for rounding and for a
   * scale and an offset.
   */
  boolean sharesEmbeddingsWith(ResultFile other) {
    List<Integer> shared =
        places.keySet().stream().filter(other.places::containsKey).limit(MOST_COMPARED).toList();
    return shared.size() >= FEWEST_COMPARED
        && IntStream.range(0, embeddings[0].length)
                .mapToDouble(n ->
                    new PearsonsCorrelation()
                        .correlation(column(shared, n), other.column(shared, n)))
                .filter(r -> !Double.isNaN(r))
                .min()
                .orElse(1)
            > 0.9999;
  }

  private double[] column(List<Integer> rows, int value) {
    return rows.stream().mapToDouble(row -> embeddings[place(row, "")][value]).toArray();
  }

  Sample embedding(int row, String side) {
    float[] values = embeddings[place(row, side)];
    return new Sample(IntStream.range(0, values.length).mapToDouble(n -> values[n]).toArray());
  }

  private static BadInputException damaged(Path path) {
    return new BadInputException(path, "is not a whole .npz file. Write it with np.savez.");
  }
}
