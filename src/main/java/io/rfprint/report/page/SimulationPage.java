package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Correlation;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.Curves;
import io.rfprint.report.chart.Measure;
import io.rfprint.report.chart.Palette;
import io.rfprint.theory.ClosedForms;
import io.rfprint.theory.Scenario;
import io.rfprint.theory.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The report of a simulation. */
@API(status = INTERNAL)
public final class SimulationPage {
  static final String MARK = "SIMULATED";

  /** The accuracy at which the headline compares methods. */
  private static final double GOAL = 0.95;

  private static final double THEORY_STEP_DB = 0.5;

  private final Simulation simulation;
  private final List<Simulation.Result> results;

  public SimulationPage(Simulation simulation, List<Simulation.Result> results) {
    this.simulation = simulation;
    this.results = results;
  }

  public Page page() {
    Page page = new Page("The methods in simulation");
    page.banner(
            "These figures are SIMULATED, from a model of the channel and the fingerprints. No"
                + " radio took part.")
        .answer(answer());
    List<Scenario> scenarios = simulation.scenarios();
    Table.Builder table =
        new Table.Builder(
            1, Table.row("SNR for 95% accuracy", scenarios.stream().map(Scenario::toString)));
    for (String method : simulation.methods()) {
      table.add(Table.row(method, scenarios.stream().map(scenario -> needs(method, scenario))));
    }
    page.table("snr-needed", table.build("The SNR that each method needs", ""));
    Glossary.addSimulated(page, simulation.methods());
    Glossary.addScenarios(page, scenarios);
    for (Scenario scenario : simulation.scenarios()) {
      page.heading(scenario + ": tested in " + scenario.description())
          .figures(
              Measure.PAPER.stream()
                  .map(measure ->
                      curves(
                          measure.id + "-" + scenario,
                          measure.title() + (withTheory(measure) ? "; dashed: closed forms" : ""),
                          measure,
                          scenario))
                  .toList());
    }
    Correlation line =
        Correlation.of(results, Simulation.Result::silhouette, Simulation.Result::accuracy);
    if (line != null) {
      List<Curves.Series> points =
          simulation.methods().stream()
              .map(method ->
                  new Curves.Series(
                      method,
                      Palette.ofMethod(method),
                      Curves.Look.POINTS,
                      results.stream()
                          .filter(result -> result.method().equals(method))
                          .map(result ->
                              new Curves.Point(result.silhouette(), 100 * result.accuracy(), null))
                          .toList()))
              .toList();
      page.heading("Silhouette score against accuracy")
          .text(line + ". The points share their draws, so p overstates the evidence.")
          .figures(
              List.of(
                  new Page.Figure(
                      "correlation",
                      "A point for each method, scenario and SNR",
                      MARK,
                      ScoreCharts.correlation(line, points))));
    }
    page.heading("Provenance").text(Provenance.madeBy());
    describe(page, "results");
    return page;
  }

  /** Its settings, and all its results as a file. */
  void describe(Page page, String id) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(
        Chart.row(
            "method",
            "scenario",
            "snr_db",
            "devices",
            "silhouette",
            "silhouette_stderr",
            "accuracy",
            "accuracy_stderr",
            "power"));
    results.forEach(r ->
        rows.add(
            Chart.row(
                r.method(),
                r.scenario().toString(),
                r.snrDb(),
                r.devices(),
                r.silhouette(),
                r.silhouetteStderr(),
                r.accuracy(),
                r.accuracyStderr(),
                r.power())));
    page.text(
            simulation
                + ". SNR is 1/σ² of the noise on a subcarrier, and bars are 95% intervals."
                + " Parameters: "
                + simulation.parameters().values().entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + Numbers.plain(entry.getValue()))
                    .collect(Collectors.joining(", "))
                + ".")
        .data(id, MARK, rows);
  }

  Page.Figure curves(String id, String caption, Measure measure, Scenario scenario) {
    List<Curves.Series> series = new ArrayList<>();
    for (String method : simulation.methods()) {
      if (withTheory(measure)) {
        series.add(
            new Curves.Series(
                method + ", closed form",
                Palette.ofMethod(method),
                Curves.Look.DASHES,
                theory(method, scenario)));
      }
      series.add(
          new Curves.Series(
              method,
              Palette.ofMethod(method),
              withTheory(measure) ? Curves.Look.POINTS : Curves.Look.LINE_WITH_POINTS,
              curve(method, scenario).stream().map(measure::of).toList()));
    }
    return new Page.Figure(id, caption, MARK, new Curves("SNR (dB)", measure.label, series));
  }

  private String answer() {
    Scenario scenario = Collections.max(simulation.scenarios());
    List<String> ranked =
        simulation.methods().stream()
            .sorted(
                Comparator.comparingDouble((String method) ->
                    Simulation.snrFor(curve(method, scenario), GOAL)
                        .orElse(Double.POSITIVE_INFINITY)))
            .toList();
    return "Tested in "
        + scenario.description()
        + ", "
        + simulation.devices()
        + " devices are named with 95% accuracy: "
        + ranked.stream()
            .map(method -> "by " + method + " " + needs(method, scenario))
            .collect(Collectors.joining("; "))
        + ".";
  }

  private String needs(String method, Scenario scenario) {
    List<Simulation.Result> curve = curve(method, scenario);
    OptionalDouble snrDb = Simulation.snrFor(curve, GOAL);
    if (snrDb.isEmpty()) {
      return "not up to " + Numbers.plain(curve.getLast().snrDb()) + " dB";
    }
    return snrDb.getAsDouble() == curve.get(0).snrDb()
        ? "already at " + Numbers.plain(snrDb.getAsDouble()) + " dB"
        : "from " + Numbers.fixed(snrDb.getAsDouble(), 1) + " dB";
  }

  private boolean withTheory(Measure measure) {
    return measure == Measure.SILHOUETTE
        && simulation.devices() == 2
        && simulation.model().equals(Simulation.Model.PAPER);
  }

  private List<Simulation.Result> curve(String method, Scenario scenario) {
    return results.stream()
        .filter(result -> result.method().equals(method) && result.scenario() == scenario)
        .sorted(Comparator.comparingDouble(Simulation.Result::snrDb))
        .toList();
  }

  private List<Curves.Point> theory(String method, Scenario scenario) {
    List<Curves.Point> points = new ArrayList<>();
    for (double snrDb = Collections.min(simulation.snrsDb());
        snrDb <= Collections.max(simulation.snrsDb());
        snrDb += THEORY_STEP_DB) {
      Double silhouette =
          ClosedForms.predict(method, scenario, snrDb, simulation.parameters()).silhouette();
      if (silhouette != null) {
        points.add(new Curves.Point(snrDb, silhouette, null));
      }
    }
    return points;
  }
}
