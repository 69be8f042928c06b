package io.rfprint.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import io.rfprint.report.Headline;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import io.rfprint.report.chart.SettingAxis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Each method's mean in each of several groups of pairs.
 *
 * @param by what tells the groups apart
 * @param title it says which pairs are meant, and has no full stop
 */
@API(status = INTERNAL)
public record Breakdown(String by, String title, List<Group> groups) {
  /** Pairs that have something in common, which {@code name} gives. */
  public record Group(String name, int pairs, List<Evaluation.Mean> means) {
    /** Empty if all of the method's pairs in this group were skipped. */
    public Optional<Evaluation.Mean> mean(String method) {
      return means.stream().filter(mean -> mean.method().equals(method)).findFirst();
    }
  }

  /** Says what the star in {@link #differs} means. */
  public static final String STAR =
      "* Within one condition, a score cannot tell a device from its position.";

  /** A row for each group, with each method's balanced accuracy or a dash. */
  public Table table(List<String> methods) {
    Table.Builder table =
        new Table.Builder(1, Stream.concat(Stream.of(by, "pairs"), methods.stream()).toList());
    for (Group group : groups) {
      List<String> cells = new ArrayList<>(List.of(group.name, String.valueOf(group.pairs)));
      methods.forEach(method ->
          cells.add(
              group
                  .mean(method)
                  .map(mean -> Numbers.percent(mean.balancedAccuracy()))
                  .orElse("-")));
      table.add(cells);
    }
    return table.build(title, "");
  }

  /** What differs between a score's training and test, for a table's cell. */
  public static String differs(Score score) {
    return score.differs().isEmpty() ? "nothing *" : String.join(" + ", score.differs());
  }

  /** All pairs, by what differs in them. Those of the headline come first. */
  public static Breakdown byKind(Evaluation evaluation) {
    return new Breakdown(
        "differs",
        "Balanced accuracy by what differs between training and test",
        groups(
            evaluation,
            evaluation.scores().stream()
                .sorted(
                    Comparator.comparing((Score score) -> score.differs().isEmpty())
                        .thenComparingInt(score -> score.differs().size())
                        .thenComparing(score -> !score.differs().contains(evaluation.across())))
                .toList(),
            Breakdown::differs));
  }

  /** One for each swept setting whose values were tested apart. */
  public static List<Breakdown> bySetting(Evaluation evaluation) {
    return evaluation.swept().stream()
        .map(setting -> bySetting(new Headline(evaluation), setting))
        .filter(breakdown -> breakdown.groups.size() > 1)
        .toList();
  }

  private static Breakdown bySetting(Headline headline, String setting) {
    Evaluation evaluation = headline.evaluation();
    List<Score> scores = tested(headline.scores(), setting);
    List<Score> held = scores.stream().filter(score -> holds(score, setting)).toList();
    List<Score> within =
        tested(evaluation.scores(), setting).stream()
            .filter(score -> score.differs().isEmpty())
            .toList();
    String which;
    if (!headline.exists() && !within.isEmpty()) {
      scores = within;
      which = "within one condition, where a device cannot be told from its position";
    } else if (!held.isEmpty()) {
      scores = held;
      which = headline.scope() + ", with training and test at the same value";
    } else if (setting.equals(evaluation.across())) {
      which =
          "tested at that value and trained at "
              + (evaluation.pooled() ? "all the others" : "another");
    } else {
      which = headline.scope() + ", by the value in the test";
    }
    List<Group> groups =
        new ArrayList<>(
            groups(
                evaluation,
                scores,
                score -> Objects.requireNonNull(score.testFactors().get(setting))));
    SettingAxis.of(setting, groups.stream().map(Group::name).toList())
        .ifPresent(axis -> groups.sort(Comparator.comparingDouble(group -> axis.at(group.name))));
    return new Breakdown(setting, "Balanced accuracy against " + setting + ", " + which, groups);
  }

  private static List<Score> tested(List<Score> scores, String setting) {
    return scores.stream().filter(score -> score.testFactors().containsKey(setting)).toList();
  }

  private static boolean holds(Score score, String setting) {
    return Objects.equals(score.trainFactors().get(setting), score.testFactors().get(setting));
  }

  /** How many pairs of training and test the scores have between them. */
  public static int pairs(List<Score> scores) {
    return (int)
        scores.stream().map(score -> List.of(score.train(), score.test())).distinct().count();
  }

  private static List<Group> groups(
      Evaluation evaluation, List<Score> scores, Function<Score, String> name) {
    return scores.stream()
        .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group ->
            new Group(group.getKey(), pairs(group.getValue()), evaluation.means(group.getValue())))
        .toList();
  }
}
