package io.rfprint.classify;

import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.Block;
import ai.djl.nn.Blocks;
import ai.djl.nn.ParallelBlock;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.convolutional.Conv1d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.BatchNorm;
import ai.djl.nn.pooling.Pool;
import java.util.List;

/** The two networks. Both take (batch, 1, values) and give a logit for each device. */
final class Architectures {
  private static final int FILTERS = 32;
  private static final int BRANCHES = 4;

  private Architectures() {}

  /** InceptionTime: six modules, with a shortcut around each three. */
  static Block inception(int devices) {
    return new SequentialBlock()
        .add(threeModules())
        .add(threeModules())
        .add(Pool.globalAvgPool1dBlock())
        .add(dense(devices));
  }

  static Block cnn(int devices) {
    return new SequentialBlock()
        .add(finished(convolution(3, FILTERS)))
        .add(finished(convolution(3, 2 * FILTERS)))
        .add(Blocks.batchFlattenBlock())
        .add(dense(2 * FILTERS))
        .add(Activation.reluBlock())
        .add(dense(devices));
  }

  private static Block threeModules() {
    return new ParallelBlock(
        both -> new NDList(Activation.relu(both.get(0).head().add(both.get(1).head()))),
        List.of(
            new SequentialBlock().add(module()).add(module()).add(module()),
            new SequentialBlock()
                .add(convolution(1, BRANCHES * FILTERS))
                .add(BatchNorm.builder().build())));
  }

  private static Block module() {
    return finished(
        stacked(
            new SequentialBlock()
                .add(convolution(1, FILTERS))
                .add(
                    stacked(
                        convolution(40, FILTERS),
                        convolution(20, FILTERS),
                        convolution(10, FILTERS))),
            new SequentialBlock()
                .add(Pool.maxPool1dBlock(new Shape(3), new Shape(1), new Shape(1)))
                .add(convolution(1, FILTERS))));
  }

  private static Block stacked(Block... branches) {
    return new ParallelBlock(
        outputs ->
            new NDList(NDArrays.concat(new NDList(outputs.stream().map(NDList::head).toList()), 1)),
        List.of(branches));
  }

  private static Block finished(Block block) {
    return new SequentialBlock()
        .add(block)
        .add(BatchNorm.builder().build())
        .add(Activation.reluBlock());
  }

  /** It keeps the length. An even kernel gives one value too many, which is dropped. */
  private static Block convolution(int length, int filters) {
    Block padded =
        Conv1d.builder()
            .setKernelShape(new Shape(length))
            .optPadding(new Shape(length / 2))
            .setFilters(filters)
            .optBias(false)
            .build();
    return length % 2 == 1
        ? padded
        : new SequentialBlock().add(padded).addSingleton(output -> output.get(":, :, 1:"));
  }

  private static Block dense(int units) {
    return Linear.builder().setUnits(units).build();
  }
}
