package io.rfprint.campaign;

import io.rfprint.exchange.Cause;
import java.util.EnumMap;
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
    @Nullable Double pcScale) {
  /** Together with a later part of the same step. */
  LinkStatus plus(LinkStatus later) {
    Map<Cause, Long> all = new EnumMap<>(Cause.class);
    all.putAll(failed);
    later.failed.forEach((cause, count) -> all.merge(cause, count, Long::sum));
    Double mean =
        snrDb == null
            ? later.snrDb
            : later.snrDb == null
                ? snrDb
                : Double.valueOf((done * snrDb + later.done * later.snrDb) / (done + later.done));
    return new LinkStatus(
        condition,
        device,
        done + later.done,
        wanted + later.wanted,
        all,
        mean,
        Math.max(peak, later.peak),
        later.pcScale != null ? later.pcScale : pcScale);
  }
}
