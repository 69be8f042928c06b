package io.rfprint.campaign.checkup;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.exchange.Cause;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a link's measures ask the user to change. */
@API(status = INTERNAL)
public final class Advice {
  private static final double LEAST_SNR_DB = 15;
  private static final double MOST_PEAK_DBFS = -3;
  private static final double GOOD_PEAK_DBFS = -12;

  /** Below this level, a 12-bit converter's own noise begins to count. */
  private static final double LEAST_LEVEL_DBFS = -45;

  /** A level that is raised aims no higher than this, which leaves room for other links. */
  private static final double GOOD_LEVEL_DBFS = -30;

  /** 802.11 allows each end 25 ppm. */
  private static final double MOST_OFFSET_PPM = 50;

  /** The radios' own filters give about 2 dB, and two unrelated indoor channels about 6. */
  private static final double MOST_MISMATCH_DB = 4;

  /** That of people who walk. */
  private static final double CALM_DOPPLER_HZ = 3;

  private static final double MOST_FAILED = 0.1;

  private final Plan plan;
  private final Step step;
  private final boolean triedTurnarounds;
  private final double loudestAtAliceDbfs;

  /**
   * @param atAlice what she hears of everyone, since one rx_gain must suit them all
   * @param triedTurnarounds whether each link's shortest turnaround has been sought
   */
  public Advice(
      Plan plan, Step step, Collection<Checkup.Reception> atAlice, boolean triedTurnarounds) {
    this.triedTurnarounds = triedTurnarounds;
    this.plan = plan;
    this.step = step;
    loudestAtAliceDbfs =
        atAlice.stream().mapToDouble(Checkup.Reception::peakDbfs).max().orElse(GOOD_PEAK_DBFS);
  }

  public List<String> on(Checkup.Link link) {
    List<String> advice = new ArrayList<>();
    link.failed()
        .forEach((cause, count) -> {
          if (count > MOST_FAILED * link.tried()) {
            advice.add(
                text("%d of %d exchanges failed because ", count, link.tried())
                    + failure(cause, link));
          }
        });
    Checkup.Reception atAlice = link.atAlice();
    Checkup.Reception atDevice = link.atDevice();
    if (atAlice != null && atDevice != null) {
      advice.addAll(reception(atAlice, link.device(), true));
      advice.addAll(reception(atDevice, link.device(), false));
      double ppm = 1e6 * Math.abs(atAlice.cfoHz()) / step.frequencyHz();
      if (ppm > MOST_OFFSET_PPM) {
        advice.add(
            text("its carrier is %.0f ppm from Alice's. ", ppm)
                + (plan.emulated()
                    ? hardware("clock", "20 ppm")
                    : "Check both radios' reference clocks"));
      }
      Double mismatchDb = link.mismatchDb();
      // Noise makes the directions differ too, and has its own advice.
      if (mismatchDb != null
          && mismatchDb > MOST_MISMATCH_DB
          && !weak(atAlice)
          && !weak(atDevice)) {
        advice.add(
            text("the two directions differ by %.1f dB rms", mismatchDb)
                + ", so the channel will not cancel. "
                + reciprocity(link.shortestTurnaroundSeconds()));
      }
    }
    Double shortest = link.shortestTurnaroundSeconds();
    if (shortest != null && shortest > step.turnaroundSeconds()) {
      advice.add(
          "replies are late at a turnaround of "
              + Quantity.SECONDS.format(step.turnaroundSeconds())
              + ". "
              + FailureAdvice.turnaround(step, shortest));
    }
    return lines(link.device(), advice);
  }

  /** {@code heard} is null if the station was not. */
  public List<String> onStation(String name, Checkup.@Nullable Reception heard) {
    if (heard != null) {
      return lines(name, reception(heard, name, true));
    }
    Direction direction = FailureAdvice.direction(true, name, plan, step);
    direction.makeHeard();
    List<String> sentences = new ArrayList<>();
    sentences.add("it was not heard in two seconds");
    sentences.add(
        plan.emulated()
            ? "Check that it has traffic"
            : "Check its mac and the frequency, and make it send");
    if (!direction.sentences().isEmpty()) {
      sentences.add("If it does send, it is too weak");
      sentences.addAll(direction.sentences());
    }
    return lines(name, List.of(String.join(". ", sentences)));
  }

  /** Where a measure shows the reason, its remedy replaces the one that has to guess. */
  private String failure(Cause cause, Checkup.Link link) {
    Checkup.Reception heard =
        cause == Cause.REPLY_MISSED || cause == Cause.REPLY_CLIPPED
            ? link.atAlice()
            : link.atDevice();
    if ((cause == Cause.CHALLENGE_MISSED || cause == Cause.REPLY_MISSED) && heard != null) {
      return weak(heard)
          ? cause.meaning()
          : cause.meaning() + ", though others arrived well. " + FailureAdvice.quieter(plan, step);
    }
    if (cause == Cause.LATE && triedTurnarounds && link.shortestTurnaroundSeconds() == null) {
      return cause.meaning()
          + ", at every turnaround that was tried. "
          + (plan.emulated()
              ? hardware("latency", "1 ms")
              : "Stop other work on both computers, and connect each radio directly");
    }
    return FailureAdvice.advice(cause, link.device(), plan, step);
  }

  private List<String> reception(Checkup.Reception heard, String device, boolean toAlice) {
    Direction direction = FailureAdvice.direction(toAlice, device, plan, step);
    List<String> faults = new ArrayList<>();
    if (weak(heard)) {
      faults.add(text("the SNR is only %.0f dB", heard.snrDb()));
      direction.raiseSnr(Direction.GOOD_SNR_DB - heard.snrDb());
    }
    if (heard.peakDbfs() > MOST_PEAK_DBFS) {
      faults.add(text("peaks reach %.1f dBFS", heard.peakDbfs()));
    } else if (heard.levelDbfs() < LEAST_LEVEL_DBFS) {
      faults.add(text("the level is only %.0f dBFS", heard.levelDbfs()));
    }
    if (faults.isEmpty()) {
      return List.of();
    }
    // The level is judged as it will be once the SNR is mended.
    double peak = heard.peakDbfs() + direction.levelChangeDb();
    double level = heard.levelDbfs() + direction.levelChangeDb();
    if (peak > MOST_PEAK_DBFS) {
      direction.moveLevel(GOOD_PEAK_DBFS - peak, 0);
    } else if (level < LEAST_LEVEL_DBFS) {
      direction.moveLevel(
          Math.min(GOOD_LEVEL_DBFS - level, GOOD_PEAK_DBFS - peak),
          GOOD_PEAK_DBFS - (toAlice ? Math.max(peak, loudestAtAliceDbfs) : peak));
    }
    return List.of(
        String.join(" and ", faults)
            + " at \""
            + (toAlice ? plan.alice().name() : device)
            + "\". "
            + String.join(". ", direction.sentences()));
  }

  private String reciprocity(@Nullable Double shortest) {
    if (!plan.emulated()) {
      return "Use one antenna on each radio, and keep the room still"
          + (shortest != null && shortest < step.turnaroundSeconds()
              ? ". " + FailureAdvice.turnaround(step, shortest)
              : "");
    }
    // Within a twentieth of a turn of the fastest path, the channel stays much as it was.
    double calmHz = Math.min(CALM_DOPPLER_HZ, 0.05 / step.turnaroundSeconds());
    return step.environment().motion() > 0 && step.environment().dopplerHz() > calmHz
        ? FailureAdvice.edit(
            FailureAdvice.ofCondition("doppler", step), false, Quantity.HERTZ, calmHz)
        : hardware("ripple", "10%");
  }

  private static boolean weak(Checkup.Reception heard) {
    return heard.snrDb() < LEAST_SNR_DB;
  }

  private static String hardware(String key, String most) {
    return "Lower the " + key + " of both radios' hardware to at most " + most;
  }

  private static List<String> lines(String name, List<String> advice) {
    return advice.stream().map(line -> name + ": " + line + ".").toList();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String text(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
