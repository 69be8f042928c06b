package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Learner;
import io.rfprint.plugin.PluginName;
import java.util.List;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import smile.base.cart.SplitRule;
import smile.classification.RandomForest;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.data.type.StructType;
import smile.data.vector.IntVector;

/**
 * A random forest of fully grown trees. Each grows on a bootstrap sample, and tries the square root
 * of the number of values at each split, as in scikit-learn.
 */
@API(status = INTERNAL)
public record Forest(int trees) implements Learner {
  private static final String DEVICE = "device";

  /** Smile leaves a tree unseeded if its seed is 0 or 1. */
  private static final long FIRST_SEED = 2;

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
    int frames = rows.devices().length;
    DataFrame values = DataFrame.of(rows.values());
    RandomForest forest =
        RandomForest.fit(
            Formula.lhs(DEVICE),
            values.merge(IntVector.of(DEVICE, rows.devices())),
            trees,
            (int) Math.sqrt(rows.values()[0].length),
            SplitRule.GINI,
            frames,
            frames,
            1,
            1,
            null,
            LongStream.range(FIRST_SEED, FIRST_SEED + trees));
    StructType schema = values.schema();
    return Rows.classifier(row -> forest.predict(Tuple.of(row, schema)));
  }
}
