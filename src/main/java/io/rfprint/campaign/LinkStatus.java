package io.rfprint.campaign;

import io.rfprint.exchange.Cause;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One device's exchanges in one condition.
 *
 * @param failed the failed attempts by cause, those of calibration included
 * @param snrDb the mean over its good replies, at Alice; null before the first
 * @param peak the largest sample in them, where 1 is Alice's full scale
 * @param pcScale the gain that calibration fixed for PC; null before that, and if passive
 */
public record LinkStatus(
    String condition,
    String device,
    int done,
    int wanted,
    Map<Cause, Long> failed,
    @Nullable Double snrDb,
    double peak,
    @Nullable Double pcScale) {}
