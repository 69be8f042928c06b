package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.apiguardian.api.API;

/**
 * One method's features of one device in one condition, in the order in which they were received.
 */
@API(status = INTERNAL)
public final class DeviceFeatures {
  /** Fewer values than this say too little to stand for a frame. */
  private static final int FEWEST_SIGNED = 8;

  /** Consecutive features from one file, from {@code first} up to the next run's. */
  public record Run(String file, int first) {}

  private final PackedSamples samples;
  private final List<Run> runs = new ArrayList<>();
  private final ResizableDoubleArray snrsDb = new ResizableDoubleArray();
  private final Set<String> settings = new LinkedHashSet<>();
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
    if (runs.isEmpty() || !runs.get(runs.size() - 1).file.equals(row.file())) {
      runs.add(new Run(row.file(), samples.size()));
      settings.add(row.factors().extras().getOrDefault(Factors.SETTINGS, ""));
    }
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

  /** The {@link Factors#SETTINGS} of its files. */
  public Set<String> settings() {
    return settings;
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
