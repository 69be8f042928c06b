package io.rfprint.report;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Score;
import io.rfprint.theory.Simulation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two scores, as charts show them. */
enum Measure {
  ACCURACY("accuracy", "accuracy (%)", 100),
  SILHOUETTE("silhouette", "silhouette score", 1);

  final String id;
  final String label;
  private final double unit;

  Measure(String id, String label, double unit) {
    this.id = id;
    this.label = label;
    this.unit = unit;
  }

  String title() {
    return this == ACCURACY ? "Accuracy" : "Silhouette score";
  }

  Curves.Point of(double x, Evaluation.Mean mean) {
    return this == ACCURACY
        ? point(x, mean.accuracy(), mean.accuracyInterval())
        : point(x, mean.silhouette(), mean.silhouetteInterval());
  }

  Curves.Point of(double x, Score score) {
    return of(x, Evaluation.Mean.of(List.of(score)));
  }

  /** Against its SNR. */
  Curves.Point of(Simulation.Result result) {
    double value = this == ACCURACY ? result.accuracy() : result.silhouette();
    Double error = this == ACCURACY ? result.accuracyStderr() : result.silhouetteStderr();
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
