package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.AtTrainFrames;
import io.rfprint.evaluation.Comparison;
import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.report.table.Breakdown;
import io.rfprint.report.table.FramesTable;
import io.rfprint.report.table.Standings;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The tables of an evaluation, for the terminal and the report alike. */
@API(status = INTERNAL)
public record ScoreTables(Headline headline) {
  /** The methods' means. Empty if they would mix kinds of pair, with no headline among them. */
  public Optional<Table> standings() {
    return headline.exists() || byKind().rows().size() == 1
        ? Optional.of(new Standings(headline).table())
        : Optional.empty();
  }

  public Table byKind() {
    Evaluation evaluation = headline.evaluation();
    boolean starred = !evaluation.scores().stream().allMatch(Score::acrossConditions);
    return Breakdown.byKind(evaluation)
        .table(headline.methods())
        .withNote(starred ? Breakdown.STAR : "");
  }

  public List<Table> bySetting() {
    return Breakdown.bySetting(headline.evaluation()).stream()
        .map(sweep -> sweep.table(headline.methods()))
        .toList();
  }

  public Table byFrames(List<ErrorsAtFrames> errors) {
    return new FramesTable(headline, errors).table();
  }

  /** One for each pair of training and test, whose caption keeps long names whole. */
  public List<Table> byPair() {
    Map<List<String>, List<Score>> pairs =
        headline.evaluation().scores().stream()
            .collect(
                Collectors.groupingBy(
                    score -> List.of(score.train(), score.test()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return pairs.values().stream().map(ScoreTables::pair).toList();
  }

  public Table byNoise(NoiseSweep sweep) {
    List<String> methods = headline.means().stream().map(Evaluation.Mean::method).toList();
    Table.Builder table =
        new Table.Builder(
            1, Table.row("SNR dB", Stream.concat(methods.stream(), Stream.of("already noisier"))));
    for (NoiseSweep.Level level : sweep.levels()) {
      Stream<Double> accuracies = methods.stream().map(name -> level.mean(name).balancedAccuracy());
      Stream<Double> shares = Stream.concat(accuracies, Stream.of(level.noisier()));
      table.add(Table.row(Numbers.plain(level.snrDb()), shares.map(Numbers::percent)));
    }
    return table.build("Balanced accuracy with added noise, " + headline.scope(), "");
  }

  /** Empty unless some comparison has a p-value. */
  public Optional<Table> comparisons(List<Comparison> tests) {
    Table.Builder table =
        new Table.Builder(
            2, "method", "against", "difference", "95% interval", "p", "p, corrected");
    for (Comparison test : tests) {
      Interval interval = test.interval();
      table.add(
          test.method(),
          test.against(),
          Numbers.points(test.difference()),
          interval == null
              ? "-"
              : Numbers.points(interval.low()) + " to " + Numbers.points(interval.high()),
          Numbers.probability(test.pValue()),
          Numbers.probability(test.pHolm()));
    }
    return tests.stream()
        .filter(test -> test.pValue() != null)
        .findFirst()
        .map(first ->
            table.build(
                "Paired tests of balanced accuracy, in points",
                "Each is a t test over the "
                    + headline.values(first.over())
                    + " tested, and holds for these devices. The correction is Holm's. A p"
                    + " above 0.05 shows no difference, and does not show that there is none."
                    + (headline.evaluation().pooled()
                        ? " Pooled tests share their training, which makes p too small."
                        : "")));
  }

  /** What to say in that table's place, if anything. */
  public static Optional<String> whyUntested(List<Comparison> tests) {
    return tests.stream()
        .map(Comparison::reason)
        .filter(Objects::nonNull)
        .findFirst()
        .map(reason -> "There is no p-value: " + reason + ".");
  }

  public Optional<Table> byTrainFrames(List<AtTrainFrames> levels) {
    List<Integer> counts =
        levels.stream().map(AtTrainFrames::trainFrames).distinct().sorted().toList();
    Table.Builder table =
        new Table.Builder(1, Table.row("method", counts.stream().map(String::valueOf)));
    Map<List<Object>, String> cells = new HashMap<>();
    levels.forEach(level ->
        cells.put(
            List.of(level.method(), level.trainFrames()),
            Numbers.percent(level.balancedAccuracy())));
    for (String method : headline.methods()) {
      table.add(
          Table.row(
              method,
              counts.stream().map(count -> cells.getOrDefault(List.of(method, count), "-"))));
    }
    return Optional.of(
            table.build(
                "Balanced accuracy by the frames enrolled, " + headline.scope(),
                "Each device trains on its first frames, and the test frames stay the same. LDA is"
                    + " shrunk as far as so few frames need."))
        .filter(_ -> !levels.isEmpty());
  }

  public Optional<Table> forgers() {
    Table.Builder table =
        new Table.Builder(
            3, "forger", "victim", "method", "forger passes", "range", "victim passes", "attacked");
    for (Forgery forgery : headline.evaluation().forgeries()) {
      DoubleSummaryStatistics range =
          forgery.trials().stream().mapToDouble(Forgery.Trial::acceptance).summaryStatistics();
      table.add(
          forgery.forger(),
          forgery.victim(),
          forgery.method(),
          Numbers.errorRate(forgery.acceptance()),
          Numbers.errorRate(range.getMin()) + " to " + Numbers.errorRate(range.getMax()),
          Numbers.percent(forgery.victimAcceptance()),
          forgery.attacked() ? "yes" : "no");
    }
    String note =
        "The share of decisions that pass under the victim's name, "
            + headline.scope()
            + "; the range runs over those pairs. Each threshold is set as `enroll` sets it, to"
            + " reject 1% of the honest devices' held-out training decisions. Where the victim"
            + " itself fails often, a low rate for the forger shows little. rfprint's forger copies"
            + " what an exchange measures, and the carrier offset. A method that measures anything"
            + " else is not attacked, and a better forger might pass it.";
    return Optional.of(table.build("Forgers that pass as their victims", note))
        .filter(forgers -> !forgers.rows().isEmpty());
  }

  public static Table confusion(Score score) {
    List<String> devices = score.confusion().devices();
    Table.Builder table = new Table.Builder(1, Table.row("sent by \\ named", devices.stream()));
    for (int n = 0; n < devices.size(); n++) {
      table.add(
          Table.row(
              devices.get(n), score.confusion().counts().get(n).stream().map(String::valueOf)));
    }
    return table.build(score.method() + ", trained in " + pairName(score), "");
  }

  private static Table pair(List<Score> scores) {
    Table.Builder table =
        new Table.Builder(
            1,
            "method",
            "balanced",
            "95% interval",
            "accuracy",
            "silhouette",
            "open-set",
            "verif.",
            "frames",
            "power dB",
            "limited");
    for (Score score : scores) {
      table.add(
          score.method(),
          Numbers.percent(score.balancedAccuracy()),
          Numbers.percent(score.balancedAccuracyInterval()),
          Numbers.percent(score.accuracy()),
          Numbers.fixed(score.silhouette(), 3),
          Numbers.errorRate(score.eer()),
          Numbers.errorRate(score.verificationEer()),
          String.valueOf(score.frames()),
          Numbers.decibels(score.power()),
          Numbers.errorRate(score.limited()));
    }
    Score first = scores.get(0);
    return table.build(
        "Trained in " + pairName(first) + "; differs in " + Breakdown.differs(first), "");
  }

  private static String pairName(Score score) {
    return score.train() + ", tested in " + score.test();
  }
}
