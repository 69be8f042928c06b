package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import io.rfprint.report.page.Page;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apiguardian.api.API;

/** How often each forger passes, in the words that terminal and report share. */
@API(status = INTERNAL)
public record ForgeryTable(Evaluation evaluation) {
  public static final String TITLE = "Forgers that pass as their victims";

  /** So many of the first columns are names. */
  public static final int NAMES = 3;

  public List<String> header() {
    return List.of("forger", "victim", "method", "forger passes", "range", "victim passes");
  }

  public List<List<String>> rows() {
    return evaluation.forgeries().stream().map(ForgeryTable::row).toList();
  }

  public String explanation() {
    return "The share of decisions that pass under the victim's name, "
        + new Headline(evaluation).scope()
        + "; the range runs over those pairs. Each threshold is set as `enroll` sets it, to reject"
        + " 1% of the honest devices' held-out training decisions. Where the victim itself fails"
        + " often, a low rate for the forger shows little.";
  }

  public void addTo(Page page) {
    if (!evaluation.forgeries().isEmpty()) {
      page.heading(TITLE).table(NAMES, header(), rows()).text(explanation().replace("`", ""));
    }
  }

  private static List<String> row(Forgery forgery) {
    DoubleSummaryStatistics range =
        forgery.trials().stream().mapToDouble(Forgery.Trial::acceptance).summaryStatistics();
    return List.of(
        forgery.forger(),
        forgery.victim(),
        forgery.method(),
        Numbers.errorRate(forgery.acceptance()),
        Numbers.errorRate(range.getMin()) + " to " + Numbers.errorRate(range.getMax()),
        Numbers.percent(forgery.victimAcceptance()));
  }
}
