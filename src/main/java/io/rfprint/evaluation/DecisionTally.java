package io.rfprint.evaluation;

import io.rfprint.evaluation.openset.StrangerRate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts an {@link Identifier}'s decisions on labelled frames, by true and by given name. */
public final class DecisionTally {
  /** Strangers beyond so many share one row. */
  private static final int MOST_STRANGERS = 1000;

  private static final String OTHERS = "(other strangers)";

  /**
   * Both error rates, each null if no decision could show it.
   *
   * @param falseAcceptance the share of the decisions on devices that were not enrolled, which
   *     passed under any name
   * @param falseRejection the share of those on enrolled devices, which did not pass under their
   *     own
   * @param falseAcceptanceInterval over the strangers, not their decisions
   */
  public record Summary(
      @Nullable Double falseAcceptance,
      @Nullable Double falseRejection,
      long strangers,
      long known,
      Table confusion,
      @Nullable Interval falseAcceptanceInterval) {
    /** Without an interval. */
    public Summary(
        @Nullable Double falseAcceptance,
        @Nullable Double falseRejection,
        long strangers,
        long known,
        Table confusion) {
      this(falseAcceptance, falseRejection, strangers, known, confusion, null);
    }
  }

  /**
   * A row for each of the true {@code devices}, and a column for each that can be {@code named};
   * the last, null, for rejections.
   */
  public record Table(
      List<String> devices, List<@Nullable String> named, List<List<Long>> counts) {}

  private final List<String> enrolled;
  private final Map<String, long[]> rows = new LinkedHashMap<>();

  public DecisionTally(Enrolled model) {
    enrolled = model.devices().stream().map(Enrolled.Member::name).toList();
  }

  /** One without a label is passed over. */
  public void add(Identifier.Decision decision) {
    String label = decision.label();
    if (label != null) {
      boolean own =
          rows.size() < enrolled.size() + MOST_STRANGERS
              || rows.containsKey(label)
              || enrolled.contains(label);
      rows.computeIfAbsent(own ? label : OTHERS, _ -> new long[enrolled.size() + 1])[
          decision.device() == null ? enrolled.size() : enrolled.indexOf(decision.device())]++;
    }
  }

  /** Null if no decision had a label. */
  public @Nullable Summary summary() {
    if (rows.isEmpty()) {
      return null;
    }
    long known = 0;
    long right = 0;
    long strangers = 0;
    long rejected = 0;
    DoubleStream.Builder shares = DoubleStream.builder();
    for (Map.Entry<String, long[]> row : rows.entrySet()) {
      int own = enrolled.indexOf(row.getKey());
      if (own >= 0) {
        known += Arrays.stream(row.getValue()).sum();
        right += row.getValue()[own];
      } else {
        strangers += Arrays.stream(row.getValue()).sum();
        rejected += row.getValue()[enrolled.size()];
        shares.add(
            1 - (double) row.getValue()[enrolled.size()] / Arrays.stream(row.getValue()).sum());
      }
    }
    List<String> devices =
        Stream.concat(enrolled.stream().filter(rows::containsKey), rows.keySet().stream())
            .distinct()
            .toList();
    List<@Nullable String> named = new ArrayList<>(enrolled);
    named.add(null);
    return new Summary(
        strangers == 0 ? null : (double) (strangers - rejected) / strangers,
        known == 0 ? null : (double) (known - right) / known,
        strangers,
        known,
        new Table(
            devices,
            named,
            devices.stream()
                .map(device ->
                    Arrays.stream(Objects.requireNonNull(rows.get(device))).boxed().toList())
                .toList()),
        strangers == 0
            ? null
            : StrangerRate.interval(
                shares.build().toArray(), (double) (strangers - rejected) / strangers));
  }
}
