package io.rfprint.report;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Score;
import io.rfprint.theory.Simulation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The scores, as charts show them. */
enum Measure {
  ACCURACY("accuracy", "accuracy (%)", 100),
  BALANCED_ACCURACY("accuracy", "balanced accuracy (%)", 100),
  SILHOUETTE("silhouette", "silhouette score", 1);

  /** The two that the paper gives. */
  static final List<Measure> PAPER = List.of(ACCURACY, SILHOUETTE);

  final String id;
  final String label;
  private final double unit;

  Measure(String id, String label, double unit) {
    this.id = id;
    this.label = label;
    this.unit = unit;
  }

  String title() {
    return switch (this) {
      case ACCURACY -> "Accuracy";
      case BALANCED_ACCURACY -> "Balanced accuracy";
      case SILHOUETTE -> "Silhouette score";
    };
  }

  ColourScale scale() {
    return this == SILHOUETTE ? ColourScale.around(label, 0, 1) : ColourScale.ofPercent(label);
  }

  Curves.Point of(double x, Evaluation.Mean mean) {
    return switch (this) {
      case ACCURACY -> point(x, mean.accuracy(), mean.accuracyInterval());
      case BALANCED_ACCURACY -> point(x, mean.balancedAccuracy(), mean.balancedAccuracyInterval());
      case SILHOUETTE -> point(x, mean.silhouette(), mean.silhouetteInterval());
    };
  }

  Curves.Point of(double x, Score score) {
    return of(x, Evaluation.Mean.of(List.of(score)));
  }

  /** Against its SNR. */
  Curves.Point of(Simulation.Result result) {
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
