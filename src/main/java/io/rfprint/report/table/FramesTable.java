package io.rfprint.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.report.Headline;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;

/** Both equal-error rates against the frames in a decision, a row for each method. */
@API(status = INTERNAL)
public record FramesTable(Headline headline, List<ErrorsAtFrames> errors) {
  public Table table() {
    Table.Builder table = new Table.Builder(1, row("method", String::valueOf));
    for (String method : headline.methods()) {
      List<ErrorsAtFrames> own = of(method);
      if (!own.isEmpty()) {
        table.add(row(method, frames -> cell(own, frames)));
      }
    }
    table.add(row("decisions", this::decisions));
    return table.build(
        "Open-set / verification EER (%) by the frames in a decision, " + headline.scope(),
        "Consecutive features are averaged, in training and test, for as long as each device has"
            + " five decisions in every pair. LDA on averages has a shrinkage of at least 0.3. The"
            + " last row is the fewest decisions that a device has in a test: rates from few are"
            + " coarse, and 0 means only that none of them was wrong.");
  }

  public List<Integer> frames() {
    return errors.stream().map(ErrorsAtFrames::frames).distinct().sorted().toList();
  }

  public List<ErrorsAtFrames> of(String method) {
    return errors.stream().filter(level -> level.method().equals(method)).toList();
  }

  private List<String> row(String name, Function<Integer, String> cell) {
    return Table.row(name, frames().stream().map(cell));
  }

  private static String cell(List<ErrorsAtFrames> own, int frames) {
    return own.stream()
        .filter(level -> level.frames() == frames)
        .map(level ->
            (Numbers.errorRate(level.eer()) + "/" + Numbers.errorRate(level.verificationEer()))
                .replace("%", ""))
        .findFirst()
        .orElse("-");
  }

  private String decisions(int frames) {
    return String.valueOf(
        errors.stream()
            .filter(level -> level.frames() == frames)
            .mapToInt(ErrorsAtFrames::fewestDecisions)
            .min()
            .orElseThrow());
  }
}
