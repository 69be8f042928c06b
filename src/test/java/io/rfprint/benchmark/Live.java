package io.rfprint.benchmark;

import io.rfprint.exchange.ScriptedUsrp;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/** The responder on a scripted N210, in a process of its own. */
public final class Live {
  private static final int CHALLENGES = 5000;
  private static final double SNR_DB = 20;

  private Live() {}

  /** The argument lists the reply's blocks, with commas. */
  public static void main(String[] args) throws InterruptedException {
    List<String> blocks = List.of(args[0].split(",", -1));
    ScriptedUsrp paced = ScriptedUsrp.answer(CHALLENGES, true, SNR_DB, blocks);
    double[] micros = Arrays.stream(paced.nanos).mapToDouble(nanos -> nanos / 1e3).toArray();
    ScriptedUsrp free = ScriptedUsrp.answer(CHALLENGES, false, SNR_DB, blocks);
    System.out.printf(
        Locale.ROOT,
        "live with %s, %d challenges: the first reply after %.0f us, median %.0f us, 99th"
            + " percentile %.0f us, slowest %.0f us; %d allocated%n  listening at 25 MS/s: %.2f of"
            + " a core",
        String.join(", ", blocks),
        CHALLENGES,
        micros[0],
        StatUtils.percentile(micros, 50),
        StatUtils.percentile(micros, 99),
        StatUtils.max(micros),
        Arrays.stream(paced.bytes).filter(bytes -> bytes > 0).count(),
        free.cores);
  }
}
