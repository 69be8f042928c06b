package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.Samples;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Ofdm;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/** Says why a recording gave no frame, as far as its samples show. */
@API(status = INTERNAL)
public final class NoFrameDiagnosis {
  /** The receiver needs a frame up to the end of its second long symbol. */
  private static final int PREAMBLE_SAMPLES = 320;

  private static final int WISIG_SAMPLES = 256;
  private static final int DIAGNOSED_SAMPLES = 1 << 20;
  private static final int BLOCK = 256;

  /** Between the strongest block and the weakest; noise alone gives about 1.6. */
  private static final double BURST = 4;

  private NoFrameDiagnosis() {}

  /** {@code how} the store reads its bytes, as in "as ci16_le". */
  public static String explain(String how, SampleStore store, Band band) {
    String read = "read " + how + " at " + Quantity.SAMPLE_RATE.format(band.rateHz()) + ".";
    if (!store.seekable()) {
      return "no WiFi frame was found, " + read + flags(store) + ".";
    }
    List<Segment> segments = store.segments();
    long longest = segments.stream().mapToLong(Segment::count).max().orElse(0);
    String seen =
        String.format(
            Locale.ROOT,
            "no WiFi frame was found in %,d samples, %s",
            segments.stream().mapToLong(Segment::count).sum(),
            read);
    if (longest * band.widthHz() / band.rateHz() < PREAMBLE_SAMPLES - Ofdm.FFT_SIZE / 4.0) {
      return seen
          + String.format(
              Locale.ROOT,
              " Its longest stretch has %d samples, and a preamble takes %.0f at that rate.",
              longest,
              PREAMBLE_SAMPLES * band.rateHz() / band.widthHz())
          + (longest == WISIG_SAMPLES && segments.size() > 1
              ? " Clips of that length end before the long symbols do. WiSig's compact sets are cut"
                  + " so. "
                  + FrameSetAdvice.SHORT_CLIPS
              : "");
    }
    try (SampleReader reader = store.open()) {
      return seen + level(Excerpt.head(store, reader, DIAGNOSED_SAMPLES).clips(), store);
    }
  }

  private static String flags(SampleStore store) {
    return " Check " + (store.obeysFormat() ? "--format, " : "") + "--rate and --offset";
  }

  private static String level(List<Samples> clips, SampleStore store) {
    double peak = clips.stream().mapToDouble(Samples::peak).max().orElse(0);
    double power = clips.stream().mapToDouble(Samples::power).average().orElse(0);
    if (!Double.isFinite(power)) {
      return " Its first part holds values that are not finite"
          + (store.obeysFormat()
              ? ", so it may not hold samples of that type. Check --format."
              : ".");
    }
    if (peak == 0) {
      return " Its first part is all zeros.";
    }
    DoubleSummaryStatistics blocks = new DoubleSummaryStatistics();
    for (Samples clip : clips) {
      for (int from = 0; from + BLOCK <= clip.length(); from += BLOCK) {
        blocks.accept(clip.slice(from, BLOCK).power());
      }
    }
    return String.format(
            Locale.ROOT,
            " Its first part has a mean level of %d dBFS, and peaks at %d.",
            Math.round(Decibels.ofPower(power)),
            Math.round(2 * Decibels.ofPower(peak)))
        + (blocks.getMax() > BURST * blocks.getMin()
            ? " The level rises and falls."
                + flags(store)
                + ", and that it holds OFDM frames (802.11a/g/n/ac/ax); 802.11b and Bluetooth are"
                + " not."
            : " The level is steady, with no bursts: it may be noise, or not "
                + (store.obeysFormat() ? "samples of that type (--format)." : "I/Q samples."));
  }
}
