package io.rfprint.stress;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Part;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** What scripts/stress runs: every exchange method in every {@link HardCase}, as Markdown. */
public final class Stress {
  private static final int USUAL_SEEDS = 10;
  private static final String FITTED = "wcr:smoothing=fitted";
  private static final List<String> PASSIVE = List.of("wl", "micro");

  private Stress() {}

  public static void main(String[] args) throws IOException {
    if (args.length > 2
        || !Stream.of(args).allMatch(arg -> arg.matches("\\d{1,6}"))
        || (args.length > 0 && Integer.parseInt(args[0]) < 2)) {
      System.err.println(
          "usage: scripts/stress [SEEDS [FIRST]]. A standard error needs at least 2 seeds.");
      System.exit(2);
    }
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_SEEDS;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 1;
    List<String> exchange = exchangeMethods();
    List<Method> methods =
        Stream.concat(exchange.stream(), PASSIVE.stream()).map(Methods::named).toList();
    Map<String, SeedScores> rows = new LinkedHashMap<>();
    for (int seed = first; seed < first + seeds; seed++) {
      for (HardCase hard : HardCase.ALL) {
        rows.computeIfAbsent(hard.name(), name -> new SeedScores(new ArrayList<>()))
            .seeds()
            .add(score(hard, seed, methods));
      }
    }
    System.out.println(
        "EMULATED radios, seeds " + first + " to " + (first + seeds - 1) + ", in percent.");
    print("Accuracy", rows, columns(exchange, Evaluation.Mean::accuracy));
    print("Equal-error rate", rows, columns(exchange, Evaluation.Mean::eer));
    print("Accuracy of passive methods", rows, columns(PASSIVE, Evaluation.Mean::accuracy));
  }

  private static List<String> exchangeMethods() {
    return Methods.all().stream()
        .filter(method -> !Set.of(Part.LONG, Part.SHORT).containsAll(method.needs()))
        .map(Method::name)
        .flatMap(name -> name.equals("wcr") ? Stream.of(name, FITTED) : Stream.of(name))
        .toList();
  }

  private static List<Evaluation.Mean> score(HardCase hard, int seed, List<Method> methods)
      throws IOException {
    Path folder = Files.createTempDirectory("rfprint-stress");
    try {
      List<Evaluation.Mean> means = hard.score(seed, methods, folder);
      System.err.println(
          means.stream()
              .map(mean ->
                  String.format(
                      Locale.ROOT,
                      "%s %.2f/%.2f",
                      mean.method(),
                      100 * mean.accuracy(),
                      100 * mean.eer()))
              .collect(Collectors.joining(", ", "seed " + seed + "; " + hard.name() + "; ", "")));
      return means;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static Map<String, Function<SeedScores, String>> columns(
      List<String> methods, ToDoubleFunction<Evaluation.Mean> score) {
    Map<String, Function<SeedScores, String>> columns = new LinkedHashMap<>();
    methods.forEach(method -> columns.put("`" + method + "`", row -> row.mean(method, score)));
    if (methods.contains("trc")) {
      columns.put("`trc` − `rc`", row -> row.difference("trc", "rc", score));
    }
    return columns;
  }

  private static void print(
      String title,
      Map<String, SeedScores> rows,
      Map<String, Function<SeedScores, String>> columns) {
    System.out.println("\n" + title + "\n");
    System.out.println(line("change", columns.keySet().stream()));
    System.out.println("|---".repeat(columns.size() + 1) + "|");
    rows.forEach((name, row) ->
        System.out.println(line(name, columns.values().stream().map(cell -> cell.apply(row)))));
  }

  private static String line(String first, Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| " + first + " | ", " |"));
  }
}
