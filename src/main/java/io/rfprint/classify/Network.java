package io.rfprint.classify;

import ai.djl.Device;
import ai.djl.Model;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.DefaultTrainingConfig;
import ai.djl.training.GradientCollector;
import ai.djl.training.Trainer;
import ai.djl.training.loss.Loss;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import io.rfprint.FailureException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A neural network on DJL's PyTorch engine. Only {@link Networks} may load it. */
final class Network implements Classifier {
  private static final String ENGINE = "PyTorch";
  private static final int BATCH = 64;
  private static final int SEED = 1;
  private static final float LEARNING_RATE = 1e-3f;

  private final Model model;
  private final Trainer trainer;

  private Network(Training training, int devices, int size) {
    Engine.getEngine(ENGINE).setRandomSeed(SEED);
    model = Model.newInstance("rfprint", Device.cpu(), ENGINE);
    model.setBlock(
        training.classifier() == Training.Kind.CNN
            ? Architectures.cnn(devices)
            : Architectures.inception(devices));
    Tracker rate =
        Tracker.cosine()
            .setBaseValue(LEARNING_RATE)
            .optFinalValue(LEARNING_RATE / 100)
            .setMaxUpdates(training.steps())
            .build();
    trainer =
        model.newTrainer(
            new DefaultTrainingConfig(Loss.softmaxCrossEntropyLoss())
                .optDevices(new Device[] {Device.cpu()})
                .optOptimizer(Optimizer.adam().optLearningRateTracker(rate).build()));
    trainer.initialize(new Shape(BATCH, 1, size));
  }

  /** PyTorch has one random generator for the whole process, so networks train one at a time. */
  static synchronized Classifier train(Training training, List<List<Sample>> byDevice) {
    Network network;
    try {
      network = new Network(training, byDevice.size(), byDevice.get(0).get(0).values().length);
    } catch (EngineException e) {
      throw new FailureException(
          "PyTorch did not start: "
              + e.getMessage()
              + ". It unpacks itself into ~/.djl.ai; set DJL_CACHE_DIR to another folder if that"
              + " one cannot be written.",
          e);
    }
    SplittableRandom random = new SplittableRandom(SEED);
    for (int step = 0; step < training.steps(); step++) {
      network.learn(byDevice, random);
    }
    return network;
  }

  @Override
  public int[] predict(List<Sample> samples) {
    int[] named = new int[samples.size()];
    for (int from = 0; from < named.length; from += BATCH) {
      try (NDManager batch = model.getNDManager().newSubManager()) {
        NDList input = input(batch, samples.subList(from, Math.min(named.length, from + BATCH)));
        NDArray logits = trainer.evaluate(input).head();
        logits.attach(batch);
        long[] best = logits.argMax(1).toLongArray();
        for (int n = 0; n < best.length; n++) {
          named[from + n] = (int) best[n];
        }
      }
    }
    return named;
  }

  @Override
  public void close() {
    trainer.close();
    model.close();
  }

  /** One batch, in which every device is equally likely. */
  private void learn(List<List<Sample>> byDevice, SplittableRandom random) {
    long[] labels = random.longs(BATCH, 0, byDevice.size()).toArray();
    List<Sample> samples =
        Arrays.stream(labels)
            .mapToObj(device -> byDevice.get((int) device))
            .map(own -> own.get(random.nextInt(own.size())))
            .toList();
    try (NDManager batch = model.getNDManager().newSubManager()) {
      try (GradientCollector gradients = trainer.newGradientCollector()) {
        NDList logits = trainer.forward(input(batch, samples));
        gradients.backward(trainer.getLoss().evaluate(new NDList(batch.create(labels)), logits));
      }
      trainer.step();
    }
  }

  private static NDList input(NDManager manager, List<Sample> samples) {
    int size = samples.get(0).values().length;
    float[] values = new float[samples.size() * size];
    for (int n = 0; n < values.length; n++) {
      values[n] = (float) samples.get(n / size).values()[n % size];
    }
    return new NDList(manager.create(values, new Shape(samples.size(), 1, size)));
  }
}
