package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Learner;
import io.rfprint.classify.Sample;
import io.rfprint.plugin.PluginName;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import smile.classification.DecisionTree;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.data.type.StructType;
import smile.math.MathEx;
import smile.model.cart.CART;
import smile.model.cart.SplitRule;

/**
 * A random forest of fully grown trees. Each grows on a bootstrap sample, and tries the square root
 * of the number of values at each split, as in scikit-learn.
 */
@API(status = INTERNAL)
public record Forest(int trees) implements Learner {
  private static final String DEVICE = "device";

  public Forest() {
    this(100);
  }

  @Override
  public String name() {
    return "forest";
  }

  @Override
  public List<String> settings() {
    return List.of("trees");
  }

  @Override
  public Forest with(String setting, String value) {
    return new Forest(PluginName.whole(setting, value, 10_000));
  }

  @Override
  public Classifier fit(FeatureSet features) {
    Rows rows = Rows.of(features);
    DataFrame values = DataFrame.of(rows.values());
    int[][] order = CART.order(values);
    List<DecisionTree> forest =
        IntStream.range(0, trees)
            .parallel()
            .mapToObj(tree -> grow(features, rows, values, order, tree))
            .toList();
    StructType schema = values.schema();
    return Rows.classifier(row -> {
      int[] votes = new int[features.byDevice().size()];
      forest.forEach(tree -> votes[tree.predict(Tuple.of(schema, row))]++);
      return MathEx.whichMax(votes);
    });
  }

  /** Smile's own forest also scores each tree, and fails where a tree left out just two devices. */
  private static DecisionTree grow(
      FeatureSet features, Rows rows, DataFrame values, int[][] order, int seed) {
    int frames = rows.devices().length;
    MathEx.setSeed(seed);
    int[] drawn = new int[frames];
    int first = 0;
    for (List<Sample> own : features.byDevice()) {
      for (int n = 0; n < own.size(); n++) {
        drawn[first + MathEx.randomInt(own.size())]++;
      }
      first += own.size();
    }
    return new DecisionTree(
        values,
        rows.devices(),
        new StructField(DEVICE, DataTypes.IntType),
        features.byDevice().size(),
        SplitRule.GINI,
        frames,
        frames,
        1,
        (int) Math.sqrt(rows.values()[0].length),
        drawn,
        order);
  }
}
