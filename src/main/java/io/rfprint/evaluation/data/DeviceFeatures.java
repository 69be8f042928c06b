package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Signature;
import io.rfprint.storage.FileNames;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One method's features of one device in one condition, in the order in which they were received.
 */
@API(status = INTERNAL)
public final class DeviceFeatures {
  /** Fewer values than this say too little to stand for a frame. */
  private static final int FEWEST_SIGNED = 8;

  /** Consecutive features from one file, from {@code first} up to the next run's. */
  public record Run(String file, int first) {}

  private PackedSamples samples;
  private final List<Run> runs = new ArrayList<>();
  private final ResizableDoubleArray snrsDb = new ResizableDoubleArray();
  private final Set<Factors> circumstances = new LinkedHashSet<>();
  private @Nullable Factors latest;
  private long[] starts = new long[16];
  private long[] signatures = new long[16];
  private int[] signed = new int[16];
  private int signatureCount;
  private double power;
  private long limited;

  public DeviceFeatures(Sample like) {
    samples = new PackedSamples(like);
  }

  /** Rows of old feature files have no signatures, and their values stand in for those. */
  public static long[] signatureOfValues(FeatureRow row) {
    double[] values = row.sample().values();
    return values.length < FEWEST_SIGNED ? new long[0] : new long[] {Signature.of(values)};
  }

  public void add(FeatureRow row, long[] frameSignatures) {
    if (runs.isEmpty() || !runs.getLast().file.equals(row.file())) {
      runs.add(new Run(row.file(), samples.size()));
    }
    if (!row.factors().equals(latest)) {
      latest = row.factors();
      circumstances.add(latest);
    }
    if (samples.size() == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[samples.size()] = row.start();
    for (long signature : frameSignatures) {
      if (signatureCount == signatures.length) {
        signatures = Arrays.copyOf(signatures, 2 * signatureCount);
        signed = Arrays.copyOf(signed, 2 * signatureCount);
      }
      signatures[signatureCount] = signature;
      signed[signatureCount++] = samples.size();
    }
    samples.add(row.sample());
    snrsDb.addElement(row.snrDb());
    power += row.power();
    limited += row.limited() ? 1 : 0;
  }

  public List<Sample> samples() {
    return samples;
  }

  /**
   * Each factor, further column and radio setting, with the values that its frames have. The
   * device's own settings are a part of it, and are left out.
   */
  public Map<String, Set<String>> circumstances() {
    Map<String, Set<String>> all = new LinkedHashMap<>();
    for (Factors factors : circumstances) {
      Map<String, String> settings = factors.settings();
      settings.keySet().removeIf(name -> !name.matches("(alice\\.)?\\w+"));
      Stream.of(factors.values(), factors.extras(), settings)
          .flatMap(map -> map.entrySet().stream())
          .filter(one -> !one.getKey().equals(Factors.SETTINGS))
          .forEach(one ->
              all.computeIfAbsent(one.getKey(), _ -> new LinkedHashSet<>()).add(one.getValue()));
    }
    return all;
  }

  /** The radio settings of its files. */
  public List<Map<String, String>> settings() {
    return circumstances.stream().map(Factors::settings).distinct().toList();
  }

  /**
   * Undoes a spreadsheet's sorting, which would put neighbouring frames on both sides of a split.
   * Recordings then come in the order of their names.
   *
   * @return whether anything moved
   */
  public boolean putInOrder() {
    int count = samples.size();
    boolean ordered =
        runs.stream().map(Run::file).distinct().count() == runs.size()
            && IntStream.range(0, runs.size())
                .allMatch(run ->
                    IntStream.range(runs.get(run).first + 1, end(run))
                        .allMatch(n -> starts[n] > starts[n - 1]));
    if (ordered) {
      return false;
    }
    String[] files = IntStream.range(0, count).mapToObj(this::file).toArray(String[]::new);
    Map<String, String> keys = new HashMap<>();
    Comparator<Integer> received =
        Comparator.<Integer, String>comparing(
                n -> keys.computeIfAbsent(files[n], name -> FileNames.naturalOrder(name) + name))
            .thenComparingLong(n -> starts[n]);
    int[] order = IntStream.range(0, count).boxed().sorted(received).mapToInt(n -> n).toArray();
    if (IntStream.range(1, count).anyMatch(n -> received.compare(order[n - 1], order[n]) == 0)) {
      // Several arrays of one file share its name and their starts, so no order can be told.
      return false;
    }
    PackedSamples sorted = new PackedSamples(samples.get(0));
    int[] places = new int[count];
    runs.clear();
    for (int n : order) {
      if (runs.isEmpty() || !runs.getLast().file.equals(files[n])) {
        runs.add(new Run(files[n], sorted.size()));
      }
      places[n] = sorted.size();
      sorted.add(samples.get(n));
    }
    samples = sorted;
    starts = Arrays.stream(order).mapToLong(n -> starts[n]).toArray();
    Arrays.setAll(signed, n -> places[signed[n]]);
    return true;
  }

  /** Where each feature's first frame lies in its recording; in a frame set, its row. */
  public List<Integer> starts() {
    return new AbstractList<>() {
      @Override
      public Integer get(int index) {
        return (int) starts[Objects.checkIndex(index, size())];
      }

      @Override
      public int size() {
        return samples.size();
      }
    };
  }

  public List<Run> runs() {
    return runs;
  }

  /** The feature after a run's last. */
  public int end(int run) {
    return run + 1 < runs.size() ? runs.get(run + 1).first : samples.size();
  }

  public String file(int feature) {
    int found =
        Collections.binarySearch(runs, new Run("", feature), Comparator.comparingInt(Run::first));
    return runs.get(found >= 0 ? found : -found - 2).file;
  }

  public LongStream signatures() {
    return Arrays.stream(signatures, 0, signatureCount);
  }

  /** Gives each frame's signature, with the number of the feature that the frame is in. */
  public void forEachSignature(BiConsumer<Long, Integer> visitor) {
    for (int n = 0; n < signatureCount; n++) {
      visitor.accept(signatures[n], signed[n]);
    }
  }

  double[] snrsDb() {
    return snrsDb.getElements();
  }

  double summedPower() {
    return power;
  }

  long limited() {
    return limited;
  }
}
