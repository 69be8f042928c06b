package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Score;
import io.rfprint.theory.Simulation;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The scores, as charts show them. */
@API(status = INTERNAL)
public enum Measure {
  ACCURACY("accuracy", "accuracy (%)", 100),
  BALANCED_ACCURACY("accuracy", "balanced accuracy (%)", 100),
  SILHOUETTE("silhouette", "silhouette score", 1);

  /** The two that the paper gives. */
  public static final List<Measure> PAPER = List.of(ACCURACY, SILHOUETTE);

  public final String id;
  public final String label;
  private final double unit;

  Measure(String id, String label, double unit) {
    this.id = id;
    this.label = label;
    this.unit = unit;
  }

  public String title() {
    return switch (this) {
      case ACCURACY -> "Accuracy";
      case BALANCED_ACCURACY -> "Balanced accuracy";
      case SILHOUETTE -> "Silhouette score";
    };
  }

  public ColourScale scale() {
    return this == SILHOUETTE ? ColourScale.around(label, 0, 1) : ColourScale.ofPercent(label);
  }

  public Curves.Point of(double x, Evaluation.Mean mean) {
    return switch (this) {
      case ACCURACY -> point(x, mean.accuracy(), mean.accuracyInterval());
      case BALANCED_ACCURACY -> point(x, mean.balancedAccuracy(), mean.balancedAccuracyInterval());
      case SILHOUETTE -> point(x, mean.silhouette(), mean.silhouetteInterval());
    };
  }

  public Curves.Point of(double x, Score score) {
    return of(x, Evaluation.Mean.of(List.of(score)));
  }

  /** Against its SNR. */
  public Curves.Point of(Simulation.Result result) {
    double value = this == SILHOUETTE ? result.silhouette() : result.accuracy();
    Double error = this == SILHOUETTE ? result.silhouetteStderr() : result.accuracyStderr();
    return point(result.snrDb(), value, error == null ? null : Interval.around(value, error));
  }

  private Curves.Point point(double x, double value, @Nullable Interval interval) {
    return new Curves.Point(
        x,
        unit * value,
        interval == null
            ? null
            : new Interval(unit * interval.low(), unit * Math.min(1, interval.high())));
  }
}
