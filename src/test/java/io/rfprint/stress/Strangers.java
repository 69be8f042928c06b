package io.rfprint.stress;

import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Selection;
import io.rfprint.evaluation.DecisionTally;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Enrolment;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Interval;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Observations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.MathArrays;

/** Measures how enrolment's threshold and interval fare with other places and other strangers. */
public final class Strangers {
  /** Decisions in places that were not enrolled, summed over all turns. */
  public record Tally(
      int turns, long strangers, double passed, long known, double failed, double worstPassed) {
    Tally plus(DecisionTally.Summary one) {
      double accepted = Objects.requireNonNullElse(one.falseAcceptance(), 0.0);
      return new Tally(
          turns + 1,
          strangers + one.strangers(),
          passed + accepted * one.strangers(),
          known + one.known(),
          failed + Objects.requireNonNullElse(one.falseRejection(), 0.0) * one.known(),
          Math.max(worstPassed, accepted));
    }

    @Override
    public String toString() {
      return "%d turns: %.0f of %d strangers' decisions pass (%.2f%%; the worst turn %.1f%%), and %.0f of %d known ones fail (%.1f%%)"
          .formatted(
              turns,
              passed,
              strangers,
              100 * passed / strangers,
              100 * worstPassed,
              failed,
              known,
              100 * failed / known);
    }
  }

  private Strangers() {}

  /** With a manifest, tries that. Without, measures the interval's coverage in the emulated lab. */
  public static void main(String[] args) throws IOException {
    if (args.length > 0) {
      System.out.println(overPlaces(Path.of(args[0])));
      return;
    }
    Path lab = lab(Files.createTempDirectory("strangers"), 120);
    for (int devices : List.of(3, 10, 40)) {
      for (Double asked : Arrays.asList(null, 0.01)) {
        System.out.printf(
            "%d devices, false acceptance %s: %s%n",
            devices, asked, coverage(lab, devices, asked, 40));
      }
    }
    PathUtils.deleteDirectory(lab);
  }

  private static Dataset open(Path input, Selection selection) {
    return Dataset.open(
        List.of(input), ReadOptions.DEFAULT.withSelection(selection), Progress.SILENT);
  }

  private static List<Observation> frames(Dataset data) {
    List<Observation> all = new ArrayList<>();
    Observations.forEach(data, all::add, Progress.SILENT);
    return all;
  }

  private static DecisionTally.Summary decide(Enrolled model, Stream<Observation> frames) {
    Identifier identifier = new Identifier(model);
    DecisionTally tally = new DecisionTally(model);
    frames.map(identifier::add).filter(Objects::nonNull).forEachOrdered(tally::add);
    return tally.summary();
  }

  /**
   * Every choice of three places and a stranger that can be enrolled, tried at the other places.
   */
  public static Tally overPlaces(Path manifest) {
    List<Observation> frames = frames(Dataset.open(manifest));
    List<String> places = frames.stream().map(Observation::condition).distinct().toList();
    Tally tally = new Tally(0, 0, 0, 0, 0, 0);
    for (int[] three : new Combinations(places.size(), 3)) {
      List<String> chosen = Arrays.stream(three).mapToObj(places::get).toList();
      for (String stranger : frames.stream().map(Observation::device).distinct().toList()) {
        try {
          Dataset data =
              open(
                  manifest,
                  Selection.ALL
                      .where("place=" + String.join(",", chosen))
                      .exclude("device=" + stranger));
          Enrolled model =
              new Enrolment(Enrolment.bestFor(data), List.of(), 0.01, "place", 0.01)
                  .of(data, Progress.SILENT);
          tally =
              tally.plus(
                  decide(
                      model, frames.stream().filter(frame -> !chosen.contains(frame.condition()))));
        } catch (BadInputException tooFew) {
          System.err.println(chosen + " without " + stranger + ": " + tooFew.getMessage());
        }
      }
    }
    return tally;
  }

  /** An emulated lab of so many B205minis in three rooms. */
  public static Path lab(Path folder, int devices) throws IOException {
    return Labs.capture(
        "exchanges: 45\n"
            + "methods: rc\n"
            + "conditions: [one, two, three]\n"
            + "radios:\n"
            + "  alice: {model: B210}\n"
            + IntStream.range(0, devices)
                .mapToObj(n -> "  d" + n + ": {model: B205mini}\n")
                .collect(Collectors.joining()),
        folder);
  }

  /** How often the interval holds the rate of all the lab's other devices, in a third room. */
  public record Coverage(int held, int draws, double estimate, double truth, double high) {}

  public static Coverage coverage(Path lab, int devices, Double asked, int draws) {
    List<Observation> frames = frames(open(lab, Selection.ALL.where("place=three")));
    List<String> all =
        new ArrayList<>(frames.stream().map(Observation::device).distinct().toList());
    Random random = new Random(devices);
    int held = 0;
    double[] sums = new double[3];
    for (int draw = 0; draw < draws; draw++) {
      Collections.shuffle(all, random);
      Dataset data =
          open(
              lab,
              Selection.ALL
                  .exclude("place=three")
                  .where("device=" + String.join(",", all.subList(0, devices))));
      Enrolled model =
          new Enrolment(Methods.named("rc"), List.of(), 0.01, "place", asked)
              .of(data, Progress.SILENT);
      double truth = decide(model, frames.stream()).falseAcceptance();
      Interval interval = model.falseAcceptanceInterval();
      held += interval.overlaps(new Interval(truth, truth)) ? 1 : 0;
      sums =
          MathArrays.ebeAdd(sums, new double[] {model.falseAcceptance(), truth, interval.high()});
    }
    return new Coverage(held, draws, sums[0] / draws, sums[1] / draws, sums[2] / draws);
  }
}
