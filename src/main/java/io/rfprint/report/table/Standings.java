package io.rfprint.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import io.rfprint.report.ErrorRate;
import io.rfprint.report.Headline;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** The table of the methods' means. A column with nothing to tell is left out. */
@API(status = INTERNAL)
public final class Standings {
  private record Column(String name, String meaning, Function<Evaluation.Mean, String> cell) {}

  private final Headline headline;
  private final List<Evaluation.Mean> means;
  private final List<Column> columns = new ArrayList<>();

  public Standings(Headline headline) {
    this.headline = headline;
    means = headline.means();
    columns.add(new Column("method", "", Evaluation.Mean::method));
    if (means.stream().anyMatch(Evaluation.Mean::imported)) {
      columns.add(new Column("origin", "", mean -> mean.imported() ? "imported" : "rfprint"));
    }
    if (!headline.learners().isEmpty()) {
      columns.add(new Column("classifier", "", this::classifier));
    }
    columns.add(
        new Column("balanced accuracy", "", mean -> Numbers.percent(mean.balancedAccuracy())));
    columns.add(
        new Column("95% interval", "", mean -> Numbers.percent(mean.balancedAccuracyInterval())));
    if (means.stream()
        .anyMatch(mean ->
            !Numbers.percent(mean.accuracy()).equals(Numbers.percent(mean.balancedAccuracy())))) {
      columns.add(
          new Column(
              "accuracy",
              "Balanced accuracy weighs each device alike, and accuracy each frame.",
              mean -> Numbers.percent(mean.accuracy())));
    }
    columns.add(new Column("silhouette", "", mean -> Numbers.fixed(mean.silhouette(), 3)));
    if (means.stream().anyMatch(mean -> mean.eer() != null)) {
      columns.add(new Column("open-set EER", "", mean -> Numbers.errorRate(mean.eer())));
      columns.add(
          new Column(
              "verif. EER",
              ErrorRate.explanation(headline),
              mean -> Numbers.errorRate(mean.verificationEer())));
    }
    if (means.stream().anyMatch(mean -> mean.frames() != 1)) {
      columns.add(
          new Column(
              "frames",
              "Frames are those in one decision.",
              mean -> String.valueOf(mean.frames())));
    }
    if (headline.scores().stream().anyMatch(score -> score.power() != 1)) {
      columns.add(
          new Column("power dB", "Power is as sent, over an ordinary preamble's.", this::power));
    }
    if (headline.scores().stream().map(Score::airtimeUs).filter(Objects::nonNull).distinct().count()
        > 1) {
      columns.add(
          new Column("air µs", "Airtime is that of a decision's training symbols.", this::airtime));
    }
    if (means.stream().map(Evaluation.Mean::pairs).distinct().count() > 1) {
      columns.add(
          new Column(
              "pairs",
              "Some methods lack pairs that others have, so their means are not like for like.",
              mean -> String.valueOf(mean.pairs())));
    }
  }

  public Table table() {
    return Table.of(
            "Each method's scores " + headline.scope(),
            1,
            columns.stream().map(Column::name).toList(),
            means.stream()
                .map(mean -> columns.stream().map(column -> column.cell.apply(mean)).toList()))
        .withNote(explanation());
  }

  /** What was averaged, what the intervals are over, and what the columns mean. */
  private String explanation() {
    return headline.basis()
        + " "
        + headline.intervals()
        + columns.stream()
            .filter(column -> !column.meaning.isEmpty())
            .map(column -> " " + column.meaning)
            .collect(Collectors.joining());
  }

  private String classifier(Evaluation.Mean mean) {
    return headline.scores().stream()
        .filter(score -> score.method().equals(mean.method()))
        .findFirst()
        .orElseThrow()
        .learner();
  }

  private String power(Evaluation.Mean mean) {
    if (mean.imported()) {
      return "-";
    }
    double power =
        headline.scores().stream()
            .filter(score -> score.method().equals(mean.method()))
            .collect(Collectors.averagingDouble(Score::power));
    return Numbers.decibels(power);
  }

  private String airtime(Evaluation.Mean mean) {
    return Numbers.fixed(
        headline.scores().stream()
            .filter(score -> score.method().equals(mean.method()))
            .collect(
                Collectors.averagingDouble(
                    score -> Objects.requireNonNullElse(score.airtimeUs(), Double.NaN))),
        1);
  }
}
