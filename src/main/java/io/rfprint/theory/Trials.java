package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.InOrder;
import io.rfprint.Progress;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.classify.Networks;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.Silhouette;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.radio.emulated.Profile;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Runs a simulation's trials side by side, and sums them in order. */
final class Trials {
  private static final int QUEUED_PER_THREAD = 4;
  private static final int PER_CELL = 3;

  private final Simulation simulation;
  private final Function<Draws, Trial> model;
  private final List<Training> trainings;
  private final int methods;
  private final int snrs;
  private final int cells;

  Trials(Simulation simulation) {
    this.simulation = simulation;
    model = model(simulation);
    trainings = simulation.methods().stream().map(name -> Methods.named(name).training()).toList();
    methods = simulation.methods().size();
    snrs = simulation.snrsDb().size();
    cells = simulation.scenarios().size() * methods * snrs;
  }

  List<Simulation.Result> run(int threads, Progress progress) {
    List<SummaryStatistics> sums =
        Stream.generate(SummaryStatistics::new).limit((long) PER_CELL * cells).toList();
    progress.begin("Simulating", simulation.trials());
    try (InOrder<double[]> trials =
        new InOrder<>(
            threads,
            threads * QUEUED_PER_THREAD,
            scores -> {
              IntStream.range(0, scores.length).forEach(n -> sums.get(n).addValue(scores[n]));
              progress.advance(1);
            })) {
      IntStream.range(0, simulation.trials()).forEach(trial -> trials.submit(() -> score(trial)));
      trials.finish();
    } finally {
      progress.end();
    }
    return IntStream.range(0, cells)
        .mapToObj(cell -> result(cell, sums.subList(PER_CELL * cell, PER_CELL * (cell + 1))))
        .toList();
  }

  private static Function<Draws, Trial> model(Simulation simulation) {
    Profile profile = simulation.model().multipath();
    List<Method> methods = simulation.methods().stream().map(Methods::named).toList();
    if (methods.stream()
        .anyMatch(method -> method.frames() > 1 || Networks.used(method.training()))) {
      throw new BadInputException(
          "a simulation scores single frames, and trains no neural network.");
    }
    for (Method method : methods) {
      if (!method.inputs().isEmpty()) {
        throw new BadInputException(
            "a simulation has tones alone, and the method "
                + method.name()
                + " reads more of a frame. Score it on an emulated campaign.");
      }
    }
    if (profile != null) {
      for (Parameter unused :
          List.of(
              Parameter.MU_H,
              Parameter.SIGMA_H,
              Parameter.MU_H_NON,
              Parameter.SIGMA_H_NON,
              Parameter.F_TU_L)) {
        if (simulation.parameters().get(unused) != unused.paper()) {
          throw new BadInputException(
              unused
                  + " belongs to the paper's Gaussian model, and has no effect with a TGn"
                  + " channel.");
        }
      }
      return draws -> new MultipathTrial(simulation, methods, profile, draws);
    }
    for (Method method : methods) {
      if (!ClosedForms.METHODS.contains(method.name())) {
        throw new BadInputException(
            "the paper's real-valued model does not describe the method "
                + method.name()
                + ". Add --channel D.");
      }
    }
    List<PaperMethod> paper = simulation.methods().stream().map(PaperMethod::named).toList();
    return draws -> new GaussianTrial(simulation, paper, draws);
  }

  /** Each cell's silhouette score, accuracy and power. */
  private double[] score(int number) {
    Trial trial = model.apply(new Draws(simulation, number));
    double[] scores = new double[PER_CELL * cells];
    for (int snr = 0; snr < snrs; snr++) {
      double noise = ClosedForms.noisePower(simulation.snrsDb().get(snr));
      List<FeatureSet> train =
          trial.features(null, noise).stream().map(Trial.Features::set).toList();
      List<Classifier> classifiers =
          IntStream.range(0, methods).mapToObj(n -> train(trainings.get(n), train.get(n))).toList();
      for (int scenario = 0; scenario < simulation.scenarios().size(); scenario++) {
        List<Trial.Features> test = trial.features(simulation.scenarios().get(scenario), noise);
        for (int method = 0; method < methods; method++) {
          int cell = (scenario * methods + method) * snrs + snr;
          scores[PER_CELL * cell] = Silhouette.score(train.get(method), test.get(method).set());
          scores[PER_CELL * cell + 1] = classifiers.get(method).accuracy(test.get(method).set());
          scores[PER_CELL * cell + 2] = test.get(method).power();
        }
      }
    }
    return scores;
  }

  private static Classifier train(Training training, FeatureSet features) {
    List<List<Sample>> byDevice = features.byDevice();
    int needed = Lda.fewestFrames(byDevice.size(), byDevice.get(0).get(0).values().length);
    if (training.equals(Training.DEFAULT) && byDevice.size() * byDevice.get(0).size() < needed) {
      throw new BadInputException(
          "LDA needs at least "
              + Math.ceilDiv(needed, byDevice.size())
              + " training samples for each of "
              + byDevice.size()
              + " devices.");
    }
    return training.fit(features);
  }

  private Simulation.Result result(int cell, List<SummaryStatistics> sums) {
    return new Simulation.Result(
        simulation.methods().get(cell / snrs % methods),
        simulation.scenarios().get(cell / snrs / methods),
        simulation.snrsDb().get(cell % snrs),
        simulation.devices(),
        sums.get(0).getMean(),
        standardError(sums.get(0)),
        sums.get(1).getMean(),
        standardError(sums.get(1)),
        sums.get(2).getMean());
  }

  private static @Nullable Double standardError(SummaryStatistics values) {
    return values.getN() < 2
        ? null
        : values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
