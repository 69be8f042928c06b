package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A method's headline when it trains on only the first frames of each device.
 *
 * @param trainFrames of each device; one that has fewer trains on all its own
 * @param shrinkage the most that any of its pairs trained with
 */
@API(status = INTERNAL)
public record AtTrainFrames(
    String method,
    int trainFrames,
    double balancedAccuracy,
    Interval balancedAccuracyInterval,
    double shrinkage) {}
