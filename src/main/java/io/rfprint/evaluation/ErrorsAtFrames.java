package io.rfprint.evaluation;

/**
 * A method's equal-error rates with so many frames in a decision, as means over the headline's
 * pairs.
 *
 * @param eer the open-set one, as in {@link Score}
 * @param fewestDecisions that any tested device has in any pair, which shows how coarse the rates
 *     are
 */
public record ErrorsAtFrames(
    String method,
    int frames,
    int pairs,
    double eer,
    double verificationEer,
    int fewestDecisions) {}
