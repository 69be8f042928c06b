package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Learner;
import io.rfprint.storage.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import smile.classification.OneVersusOne;
import smile.classification.SVM;
import smile.math.MathEx;
import smile.math.kernel.GaussianKernel;

/**
 * A support vector machine for each pair of devices, with the kernel exp(−γ·|u − v|²). The defaults
 * are scikit-learn's.
 *
 * @param c the penalty on a frame that lies within the margin
 * @param gamma γ; if null, one over the number of values times their variance
 */
@API(status = INTERNAL)
public record SupportVectors(double c, @Nullable Double gamma) implements Learner {
  private static final double TOLERANCE = 1e-3;

  /** Smile's solver is an online one. A second pass brings it close to the exact solution. */
  private static final int PASSES = 2;

  private static final long SEED = 2;

  public SupportVectors() {
    this(1, null);
  }

  @Override
  public String name() {
    return "svm";
  }

  @Override
  public List<String> settings() {
    return List.of("c", "gamma");
  }

  @Override
  public SupportVectors with(String setting, String value) {
    double number = Quantity.NUMBER.require(setting, value);
    if (!(number > 0)) {
      throw new BadInputException(setting + " must be above 0, not " + value + ".");
    }
    return setting.equals("c") ? new SupportVectors(number, gamma) : new SupportVectors(c, number);
  }

  @Override
  public Classifier fit(FeatureSet features) {
    Rows rows = Rows.of(features);
    double spread =
        rows.values()[0].length
            * StatUtils.populationVariance(
                Arrays.stream(rows.values()).flatMapToDouble(Arrays::stream).toArray());
    double width = gamma != null ? 1 / gamma : spread > 0 ? spread : 1;
    GaussianKernel kernel = new GaussianKernel(Math.sqrt(width / 2));
    BiFunction<double[][], int[], smile.classification.Classifier<double[]>> pair =
        (values, sides) -> {
          // The solver shuffles with Smile's generator for this thread.
          MathEx.setSeed(SEED);
          return SVM.fit(values, sides, kernel, new SVM.Options(c, TOLERANCE, PASSES));
        };
    if (features.byDevice().size() == 2) {
      var only =
          pair.apply(
              rows.values(), Arrays.stream(rows.devices()).map(device -> 2 * device - 1).toArray());
      return Rows.classifier(row -> only.predict(row) > 0 ? 1 : 0);
    }
    OneVersusOne<double[]> pairs = OneVersusOne.fit(rows.values(), rows.devices(), pair);
    return Rows.classifier(pairs::predict);
  }
}
