package io.rfprint.capture.iq;

import io.rfprint.capture.SampleReader;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Receiver;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a wide recording holds beside the channel that is read: other channels, and wide frames. */
final class Channels {

  private static final int SAMPLED = 1 << 18;

  /** The parts of one wide frame start within this many samples, cyclic shifts and all. */
  private static final int TOGETHER = 16;

  private final Band band;
  private final @Nullable Double centreHz;
  private final Receiver receiver;

  /** {@code centreHz} is the recording's, if it states one. */
  Channels(Band band, @Nullable Double centreHz, Receiver receiver) {
    this.band = band;
    this.centreHz = centreHz;
    this.receiver = receiver;
  }

  /** The centre of the nearest numbered channel. */
  static double nearestHz(double hz) {
    return zeroHz(hz) + Band.SPACING_HZ * Math.round((hz - zeroHz(hz)) / Band.SPACING_HZ);
  }

  /** As a user would type it, such as 12.5e6. */
  static String flagValue(double hz) {
    return BigDecimal.valueOf(Math.round(hz), 6).stripTrailingZeros().toPlainString()
        + (hz == 0 ? "" : "e6");
  }

  /** Where channel 0 of that frequency's band would be. */
  private static double zeroHz(double hz) {
    return hz < 3e9 ? 2407e6 : hz < 5950e6 ? 5000e6 : 5950e6;
  }

  /** Nothing is read of a recording that has no room for a second channel. */
  List<String> notes(SampleStore store, Excerpt busy) {
    List<Band> others =
        band.grid().stream().filter(other -> other.offsetHz() != band.offsetHz()).toList();
    if (others.isEmpty() || busy.clips().isEmpty()) {
      return List.of();
    }
    Excerpt excerpt = new Excerpt(new ArrayList<>(busy.clips()));
    try (SampleReader reader = store.open()) {
      excerpt.clips().addAll(Excerpt.spread(store, reader, SAMPLED).withoutTones().clips());
    }
    ReadingTrial own = excerpt.receive(band, receiver);
    List<Band> parts = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Band other : others) {
      ReadingTrial there = excerpt.receive(other, receiver);
      if (!there.proven()) {
        continue;
      }
      long shared = there.heard().stream().filter(heard -> coincides(heard, own)).count();
      double widths = (other.offsetHz() - band.offsetHz()) / band.widthHz();
      if (shared > 0 && Math.abs(widths - Math.rint(widths)) < 1e-6) {
        parts.add(other);
      } else {
        notes.add(
            "it also holds frames on "
                + name(other)
                + ", which "
                + flag(other)
                + " reads. Only those on "
                + name(band)
                + " are used.");
      }
    }
    if (!parts.isEmpty()) {
      notes.add(wide(parts));
    }
    return List.copyOf(notes);
  }

  private String wide(List<Band> parts) {
    boolean halves =
        parts.size() == 1
            && Math.abs(parts.get(0).offsetHz() - band.offsetHz()) < 1.5 * band.widthHz();
    return "it holds frames that are "
        + (halves ? "" : "over ")
        + Quantity.HERTZ.format(2 * band.widthHz())
        + " wide, of which only one "
        + (halves ? "half" : "part")
        + " is used: "
        + name(band)
        + " ("
        + flag(band)
        + "). "
        + flag(parts.get(0))
        + " reads "
        + (halves ? "the other" : "another")
        + "; use the same one for all the recordings that you compare.";
  }

  private static boolean coincides(ReadingTrial.Heard heard, ReadingTrial own) {
    return own.heard().stream()
        .anyMatch(mine ->
            mine.clip() == heard.clip()
                && Math.abs(mine.frame().start() - heard.frame().start()) <= TOGETHER);
  }

  private static String flag(Band of) {
    return "--offset=" + flagValue(of.offsetHz());
  }

  private String name(Band of) {
    if (centreHz == null || centreHz < 1e9) {
      return of.offsetHz() == 0
          ? "the channel at the centre"
          : "the channel " + Quantity.HERTZ.format(of.offsetHz()) + " from the centre";
    }
    double hz = centreHz + of.offsetHz();
    long number = Math.round((hz - zeroHz(hz)) / Band.SPACING_HZ);
    String place = Math.round(hz / 1e6) + " MHz";
    return number > 0 && number <= (hz < 3e9 ? 13 : 233) && Math.abs(hz - nearestHz(hz)) < 1e6
        ? "channel " + number + " at " + place
        : "the channel at " + place;
  }
}
