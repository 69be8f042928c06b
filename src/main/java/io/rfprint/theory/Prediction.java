package io.rfprint.theory;

import org.jspecify.annotations.Nullable;

/**
 * What the closed forms give for two devices. Means and variances are those of the feature across
 * subcarriers, before it is normalised.
 *
 * @param silhouette null, as are the distances, where the expansion gives no positive variance
 * @param alpha RC's gain (eq. 37); null for the other methods
 * @param reliable false where the Taylor expansion no longer holds
 */
public record Prediction(
    String method,
    Scenario scenario,
    double snrDb,
    @Nullable Double silhouette,
    @Nullable Double intraDistance,
    @Nullable Double interDistance,
    double trainMean,
    double trainVariance,
    double testMean,
    double testVariance,
    @Nullable Double alpha,
    @Nullable Double testAlpha,
    boolean reliable) {}
