package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Study;
import io.rfprint.report.Table;
import io.rfprint.report.Verdict;
import io.rfprint.report.chart.Measure;
import io.rfprint.theory.Claim;
import io.rfprint.theory.ClosedForms;
import io.rfprint.theory.Crossing;
import io.rfprint.theory.Reproduction;
import io.rfprint.theory.Scenario;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The counterparts of the paper's figures, with the verdict on each of its rankings. */
@API(status = INTERNAL)
public final class ReproductionPage {
  private ReproductionPage() {}

  public static Page of(Reproduction reproduction) {
    Page page = new Page("The paper's results, reproduced");
    page.text(
        "The paper is Yang, Li, Lou and Fan, \"Silhouette Score Efficient Radio Frequency"
            + " Fingerprint Feature Extraction\". Figures and sections have its numbers.");
    page.banner(
            "Figures 2 to 4 are SIMULATED. The later ones come from EMULATED radios, where the"
                + " paper used real ones, so a difference there may be the emulation's.")
        .answer(
            reproduction.tally()
                + " In the emulated lab: "
                + Verdict.of(reproduction.lab().evaluation()));
    rankings(page, reproduction);
    glossary(page, reproduction);
    page.heading("Where the curves cross").text(Crossing.NOTE);
    page.table(
        "crossings",
        Table.of(
            "Where the curves cross",
            2,
            Crossing.COLUMNS,
            reproduction.crossings().stream().map(Crossing::cells)));
    SimulationPage two =
        new SimulationPage(reproduction.two().simulation(), reproduction.two().results());
    SimulationPage ten =
        new SimulationPage(reproduction.ten().simulation(), reproduction.ten().results());
    int number = 2;
    for (Scenario scenario : Scenario.values()) {
      String id = "figure-" + number;
      page.heading("Figure " + number++ + ": tested in " + scenario.description())
          .figures(
              List.of(
                  two.curves(
                      id + "a",
                      "(a) Two devices; dashed: closed forms",
                      Measure.SILHOUETTE,
                      scenario),
                  ten.curves(id + "b", "(b) Ten devices", Measure.SILHOUETTE, scenario),
                  ten.curves(id + "c", "(c) Ten devices", Measure.ACCURACY, scenario)));
    }
    Evaluation lab = reproduction.lab().evaluation();
    ScoreCharts charts = new ScoreCharts(lab);
    page.heading("Figure 5: the lab, within one condition")
        .figures(
            Measure.PAPER.stream()
                .map(measure ->
                    charts.pairs(
                        "figure-5-" + measure.id,
                        measure.title(),
                        measure,
                        score -> !score.acrossConditions()))
                .toList());
    baselines(page, reproduction.baselines());
    page.heading("Figure 7: the lab, across places")
        .figures(
            Measure.PAPER.stream()
                .map(measure ->
                    charts.pairs(
                        "figure-7-" + measure.id,
                        measure.title(),
                        measure,
                        Score::acrossConditions))
                .toList());
    Correlation line = lab.correlation();
    if (line != null) {
      page.heading("Figure 8: silhouette score against accuracy")
          .text(line + ".")
          .figures(List.of(charts.correlation("figure-8", line)));
    }
    new Provenance(reproduction.lab()).addTo(page);
    two.describe(page, "two-devices");
    ten.describe(page, "ten-devices");
    return page;
  }

  private static void rankings(Page page, Reproduction reproduction) {
    page.heading("The paper's rankings")
        .text(
            "Each ranking that the paper states gets one of three verdicts. A difference is clear"
                + " if it exceeds twice its standard error.")
        .list(
            List.of(
                "holds: against each rival, some comparison is clearly for it, and none is clearly"
                    + " against it.",
                "fails: some comparison is clearly against it.",
                "undecided: none is clearly against it, but against some rival none is clearly for"
                    + " it."));
    claims(page, reproduction, false);
    page.folded("The rankings that hold", () -> claims(page, reproduction, true));
  }

  private static void glossary(Page page, Reproduction reproduction) {
    Glossary.addMethods(
        page,
        Stream.concat(
                reproduction.lab().methods().stream(),
                reproduction.baselines().methods().stream()
                    .filter(method -> !ClosedForms.METHODS.contains(method.name())))
            .toList());
    Glossary.addScenarios(page, List.of(Scenario.values()));
    page.text(
        "In the lab, los is a place with a line of sight, and nlos one without. An arrow leads from"
            + " the place of training to that of the test.");
  }

  private static void baselines(Page page, Study study) {
    ScoreCharts charts = new ScoreCharts(study.evaluation());
    page.heading("Figure 6: RC against WL and DoLoS")
        .text("WL and DoLoS are our reconstructions. " + Provenance.classifiers(study))
        .figures(
            List.of(
                charts.pairs(
                    "figure-6a",
                    "(a) Within one condition",
                    Measure.ACCURACY,
                    score -> !score.acrossConditions()),
                charts.pairs(
                    "figure-6b", "(b) Across places", Measure.ACCURACY, Score::acrossConditions)));
  }

  private static void claims(Page page, Reproduction reproduction, boolean holding) {
    Table.Builder table =
        new Table.Builder(4, "where", "the paper says", "here", "the case most against it");
    for (Claim claim : reproduction.claims()) {
      if ((claim.verdict() == Claim.Verdict.HOLDS) == holding) {
        table.add(claim.where(), claim.statement(), claim.verdict().toString(), claim.evidence());
      }
    }
    page.table(
        holding ? "rankings-that-hold" : "other-rankings",
        table.build(
            holding ? "The rankings that hold" : "The rankings that are not confirmed", ""));
  }
}
