package io.rfprint.report.chart;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Forgery;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/**
 * How often each forger passes as its victim under each method, above how often the victim does.
 */
@API(status = INTERNAL)
public final class ForgeryChart implements Chart {
  private final List<Forgery> forgeries;
  private final List<String> methods;
  private final HeatMap map;

  public ForgeryChart(List<Forgery> forgeries) {
    this.forgeries = forgeries;
    methods = forgeries.stream().map(ForgeryChart::method).distinct().toList();
    List<String> senders = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (String victim : forgeries.stream().map(Forgery::victim).distinct().toList()) {
      List<Forgery> against =
          forgeries.stream().filter(one -> one.victim().equals(victim)).toList();
      Map<String, List<Forgery>> byForger =
          against.stream()
              .collect(
                  Collectors.groupingBy(Forgery::forger, LinkedHashMap::new, Collectors.toList()));
      byForger.forEach((forger, own) -> {
        senders.add(forger + " as " + victim);
        rows.add(percentages(own, Forgery::acceptance));
      });
      senders.add(victim + " itself");
      rows.add(percentages(against, Forgery::victimAcceptance));
    }
    map =
        new HeatMap(
            new HeatMap.Side("sent by", senders),
            new HeatMap.Side("method", methods),
            ColourScale.ofPercent("decisions that pass as the victim (%)"),
            rows.toArray(double[][]::new));
  }

  @Override
  public JFreeChart draw() {
    return map.draw();
  }

  @Override
  public int width() {
    return map.width();
  }

  @Override
  public int leastWidth() {
    return map.leastWidth();
  }

  @Override
  public int height() {
    return map.height();
  }

  @Override
  public List<List<@Nullable Object>> table() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(
        Chart.row(
            "forger",
            "victim",
            "method",
            "attacked",
            "forger passes (%)",
            "lowest pair (%)",
            "highest pair (%)",
            "victim passes (%)",
            "frames"));
    for (Forgery forgery : forgeries) {
      DoubleSummaryStatistics range =
          forgery.trials().stream().mapToDouble(Forgery.Trial::acceptance).summaryStatistics();
      rows.add(
          Chart.row(
              forgery.forger(),
              forgery.victim(),
              forgery.method(),
              forgery.attacked(),
              100 * forgery.acceptance(),
              100 * range.getMin(),
              100 * range.getMax(),
              100 * forgery.victimAcceptance(),
              forgery.frames()));
    }
    return rows;
  }

  /** The mean rate under each method, or NaN. */
  private double[] percentages(List<Forgery> some, ToDoubleFunction<Forgery> rate) {
    return methods.stream()
        .mapToDouble(method ->
            100
                * some.stream()
                    .filter(one -> method(one).equals(method))
                    .mapToDouble(rate)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  private static String method(Forgery forgery) {
    return forgery.method() + (forgery.attacked() ? "" : " (not attacked)");
  }
}
