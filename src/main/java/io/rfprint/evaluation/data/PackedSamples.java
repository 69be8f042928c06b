package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Sample;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.apiguardian.api.API;

/**
 * Samples kept in single precision, so that a million of them fit a small heap. That rounds a
 * normalised value by less than 10⁻⁶.
 */
@API(status = INTERNAL)
public final class PackedSamples extends AbstractList<Sample> implements RandomAccess {
  private static final int ROWS = 128;

  private final List<float[]> blocks = new ArrayList<>();
  private final int length;
  private final boolean weighted;
  private int size;

  /** For samples of the same form as this one. */
  public PackedSamples(Sample like) {
    length = like.values().length;
    weighted = like.weights() != null;
  }

  @Override
  public boolean add(Sample sample) {
    if (size % ROWS == 0) {
      blocks.add(new float[ROWS * stride()]);
    }
    float[] block = blocks.get(size / ROWS);
    int first = size++ % ROWS * stride();
    for (int n = 0; n < length; n++) {
      block[first + n] = (float) sample.values()[n];
    }
    for (int n = 0; weighted && n < length; n++) {
      block[first + length + n] = (float) sample.weight(n);
    }
    return true;
  }

  @Override
  public Sample get(int index) {
    float[] block = blocks.get(Objects.checkIndex(index, size) / ROWS);
    int first = index % ROWS * stride();
    return new Sample(unpack(block, first), weighted ? unpack(block, first + length) : null);
  }

  @Override
  public int size() {
    return size;
  }

  private int stride() {
    return weighted ? 2 * length : length;
  }

  private double[] unpack(float[] block, int first) {
    double[] values = new double[length];
    for (int n = 0; n < length; n++) {
      values[n] = block[first + n];
    }
    return values;
  }
}
