package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apiguardian.api.API;

/**
 * Adds the log-likelihoods of a feature's parts.
 *
 * @param parts empty for one part whose values are independent
 */
@API(status = INTERNAL)
public record Likelihoods(List<Part> parts, double shrinkage) implements ScoringLearner {
  /** The weights that a part can get. */
  private static final List<Double> TRUSTS = List.of(1.0, 0.5, 0.25, 0.1, 0.01);

  private static final int FEWEST_TO_JUDGE = 6;
  private static final double LEAST_DISTANCE = 1e-10;

  /**
   * The next values of a feature.
   *
   * @param training the part's own
   * @param leastSpreads of each value between conditions
   */
  public record Part(String method, Training training, List<Double> leastSpreads) {
    public Part {
      if (!Set.of("lda", "weighted", "likelihood").contains(training.name())) {
        throw new BadInputException(
            "the classifier %s of %s gives no likelihood to add. Write %2$s:classifier=lda, or give one --classifier for the joined values."
                .formatted(training.name(), method));
      }
    }
  }

  public Likelihoods() {
    this(List.of(), 0);
  }

  /** For a feature of those parts. */
  public static Training of(List<Part> parts) {
    return new Training(new Likelihoods(parts, 0), "likelihood", 0, Training.DEFAULT.steps());
  }

  /** For a feature of independent values with those least spreads. */
  public static Training ofValues(String method, List<Double> leastSpreads) {
    return of(List.of(new Part(method, of(List.of()), leastSpreads)));
  }

  @Override
  public String name() {
    return "likelihood";
  }

  @Override
  public List<String> settings() {
    return List.of("shrinkage");
  }

  @Override
  public Likelihoods with(String setting, String value) {
    return new Likelihoods(parts, Double.parseDouble(value));
  }

  @Override
  public ScoringClassifier fit(FeatureSet features) {
    if (parts.isEmpty()) {
      int size = features.byDevice().get(0).get(0).values().length;
      return new Sum(List.of(Evidence.independent(features, Collections.nCopies(size, 0.0))));
    }
    List<Evidence> all = new ArrayList<>();
    int from = 0;
    for (Part part : parts) {
      FeatureSet own = slice(features, from, from + part.leastSpreads.size());
      all.add(evidence(part, own).placed(from, parts.size() > 1 ? trust(part, own) : 1));
      from += part.leastSpreads.size();
    }
    return new Sum(all);
  }

  private Evidence evidence(Part part, FeatureSet own) {
    boolean states =
        part.leastSpreads.stream().anyMatch(spread -> spread > 0 && Double.isFinite(spread));
    return part.training.classifier() == Training.Kind.WEIGHTED
        ? Evidence.weighted(own, part.leastSpreads)
        : part.training.classifier() == Training.Kind.LDA && !states
            ? Evidence.linear(own, Math.max(shrinkage, part.training.shrinkage()))
            : Evidence.independent(own, part.leastSpreads);
  }

  /**
   * The weight under which the earlier training frames foretell the later ones best. A part that
   * has learnt only noise gets almost none. With too few frames to tell, it is 1.
   */
  private double trust(Part part, FeatureSet own) {
    List<List<Sample>> frames = own.byDevice();
    if (frames.stream().anyMatch(device -> device.size() < FEWEST_TO_JUDGE)) {
      return 1;
    }
    Evidence earlier;
    try {
      earlier =
          evidence(
              part,
              FeatureSet.of(
                  frames.stream()
                      .map(device -> device.subList(0, 2 * device.size() / 3))
                      .toList()));
    } catch (BadInputException tooFew) {
      return 1;
    }
    double[] losses = new double[TRUSTS.size()];
    for (int device = 0; device < frames.size(); device++) {
      List<Sample> all = frames.get(device);
      for (Sample sample : all.subList(2 * all.size() / 3, all.size())) {
        double[] costs = earlier.costs(sample, earlier.distances(sample));
        double least = StatUtils.min(costs);
        for (int n = 0; n < losses.length; n++) {
          double trust = TRUSTS.get(n);
          losses[n] +=
              trust * (costs[device] - least)
                  + Math.log(
                      Arrays.stream(costs).map(cost -> Math.exp(trust * (least - cost))).sum());
        }
      }
    }
    return TRUSTS.get(least(losses));
  }

  static int least(double[] values) {
    return IntStream.range(0, values.length)
        .reduce(0, (best, n) -> values[n] < values[best] ? n : best);
  }

  @Override
  public ScoringClassifier restore(double[][] state) {
    List<Evidence> all = new ArrayList<>();
    for (int at = 0; at < state.length; ) {
      double[] head = state[at];
      int middle = at + 1 + (int) head[3];
      int end = middle + Math.max(1, (int) head[4]);
      all.add(
          new Evidence(
              (int) head[0],
              head[5],
              head[1] != 0,
              head[2],
              Arrays.copyOfRange(state, at + 1, middle),
              Arrays.copyOfRange(state, middle, end)));
      at = end;
    }
    return new Sum(all);
  }

  private static FeatureSet slice(FeatureSet features, int from, int to) {
    return FeatureSet.of(
        features.byDevice().stream()
            .map(own -> own.stream().map(sample -> sample.slice(from, to)).toList())
            .toList());
  }

  private record Sum(List<Evidence> parts) implements ScoringClassifier {
    /**
     * In dB, how far the squared distance of all parts lies below that of a device's own frames.
     */
    @Override
    public double[] likeness(Sample sample) {
      return likeness(distances(sample));
    }

    private double[] likeness(List<double[]> distances) {
      double freedom = parts.stream().mapToDouble(Evidence::freedom).sum();
      return Arrays.stream(distances.stream().reduce(MathArrays::ebeAdd).orElseThrow())
          .map(distance -> -10 * StrictMath.log10(Math.max(LEAST_DISTANCE, distance / freedom)))
          .toArray();
    }

    @Override
    public Recogniser.Match match(Sample sample) {
      List<double[]> distances = distances(sample);
      double[] costs = new double[distances.get(0).length];
      for (int n = 0; n < parts.size(); n++) {
        costs = MathArrays.ebeAdd(costs, parts.get(n).costs(sample, distances.get(n)));
      }
      int best = least(costs);
      return new Recogniser.Match(best, likeness(distances)[best]);
    }

    private List<double[]> distances(Sample sample) {
      return parts.stream().map(part -> part.distances(sample)).toList();
    }

    /** For each part, a row with its six numbers, then its means, then its whitening. */
    @Override
    public double[][] state() {
      List<double[]> rows = new ArrayList<>();
      for (Evidence part : parts) {
        rows.add(
            new double[] {
              part.from(),
              part.atAnyGain() ? 1 : 0,
              part.freedom(),
              part.means().length,
              part.whitening().length,
              part.trust()
            });
        rows.addAll(List.of(part.means()));
        rows.addAll(List.of(part.whitening()));
      }
      return rows.toArray(double[][]::new);
    }
  }
}
