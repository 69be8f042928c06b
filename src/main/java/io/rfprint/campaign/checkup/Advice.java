package io.rfprint.campaign.checkup;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.Step;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a link's measures ask the user to change. */
final class Advice {
  private static final double LEAST_SNR_DB = 15;
  private static final double GOOD_SNR_DB = 25;
  private static final double MOST_PEAK_DBFS = -3;
  private static final double GOOD_PEAK_DBFS = -12;

  /** Below this level, a 12-bit converter's own noise begins to count. */
  private static final double LEAST_LEVEL_DBFS = -45;

  /** 802.11 allows each end 25 ppm. */
  private static final double MOST_OFFSET_PPM = 50;

  /** The radios' own filters give about 2 dB, and two unrelated indoor channels about 6. */
  private static final double MOST_MISMATCH_DB = 4;

  private static final double MOST_FAILED = 0.1;

  private Advice() {}

  static List<String> on(Checkup.Link link, String alice, Step step) {
    List<String> advice = new ArrayList<>();
    link.failed()
        .forEach(
            (cause, count) -> {
              if (count > MOST_FAILED * link.tried()) {
                advice.add(
                    count
                        + " of "
                        + link.tried()
                        + " exchanges failed because "
                        + cause.advice()
                        + ".");
              }
            });
    if (link.atAlice() != null && link.atDevice() != null) {
      advice.addAll(on(link.atAlice(), link.device(), alice));
      advice.addAll(on(link.atDevice(), alice, link.device()));
      double ppm = 1e6 * Math.abs(link.atAlice().cfoHz()) / step.frequencyHz();
      if (ppm > MOST_OFFSET_PPM) {
        advice.add(
            text(
                "its carrier is %.0f ppm from Alice's. Check both radios' reference clocks.", ppm));
      }
    }
    if (link.mismatchDb() != null && link.mismatchDb() > MOST_MISMATCH_DB) {
      advice.add(
          text(
              "the two directions differ by %.1f dB rms, so the channel will not cancel. Use one"
                  + " antenna on each radio, shorten the turnaround, and keep the room still.",
              link.mismatchDb()));
    }
    Double shortest = link.shortestTurnaroundSeconds();
    if (shortest != null && shortest > step.turnaroundSeconds()) {
      advice.add(
          "replies are late at a turnaround of "
              + Quantity.SECONDS.format(step.turnaroundSeconds())
              + ". Set it to at least "
              + Quantity.SECONDS.format(shortest)
              + ".");
    }
    return advice.stream().map(line -> link.device() + ": " + line).toList();
  }

  static List<String> on(Checkup.Reception heard, String sender, String receiver) {
    List<String> advice = new ArrayList<>();
    if (heard.peakDbfs() > MOST_PEAK_DBFS) {
      advice.add(
          text(
              "peaks reach %.1f dBFS at \"%s\". Lower its rx_gain by %.0f dB.",
              heard.peakDbfs(), receiver, heard.peakDbfs() - GOOD_PEAK_DBFS));
    } else if (heard.levelDbfs() < LEAST_LEVEL_DBFS) {
      advice.add(
          text(
              "the level is only %.0f dBFS at \"%s\". Raise its rx_gain by %.0f dB.",
              heard.levelDbfs(), receiver, GOOD_PEAK_DBFS - heard.peakDbfs()));
    }
    if (heard.snrDb() < LEAST_SNR_DB) {
      advice.add(
          text(
              "the SNR is only %.0f dB at \"%s\". Raise the tx_gain of \"%s\" by %.0f dB, or move"
                  + " them closer.",
              heard.snrDb(), receiver, sender, GOOD_SNR_DB - heard.snrDb()));
    }
    return advice;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String text(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
