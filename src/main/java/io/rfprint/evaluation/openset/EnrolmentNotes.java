package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Enrolment;
import io.rfprint.storage.Quantity;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;

/** What an enrolment's figures cannot show. */
@API(status = INTERNAL)
public record EnrolmentNotes(Enrolment asked, Progress progress) {
  /**
   * A model that lets more than this share of strangers' decisions pass is of no use against them.
   */
  private static final double USELESS = 0.1;

  /**
   * Says what the error rates have and have not been tried across.
   *
   * @param whole whether each value of the factor was held out in turn
   * @param shared whether some place is among several of those values
   */
  public void onPlaces(boolean whole, boolean shared) {
    if (!whole || shared) {
      progress.note(
          "the threshold holds where the devices stood. Elsewhere it rejects more, unless every"
              + " device is enrolled in two places"
              + (asked.across().equals(Factors.PLACE) ? "." : ", with --across place."));
    }
    if (!whole && !asked.across().equals(Factors.PLACE)) {
      progress.note(
          "not every device is enrolled at two values of "
              + asked.across()
              + ", so none of those is held out.");
    }
  }

  /** {@code plain} is the threshold before it was moved to the safe side. */
  public void onRates(Threshold plain, Threshold chosen) {
    Double wanted = asked.falseAcceptance();
    int decisions = chosen.known().length;
    if (!Threshold.shows(
        Math.min(asked.falseRejection(), Objects.requireNonNullElse(wanted, 1.0)), decisions)) {
      note(
          "%d held-out decisions cannot show so low a rate; expect about %.1f%% of errors. Record"
              + " more.",
          decisions, 100.0 / (decisions + 1));
    }
    Double passing = chosen.falseAcceptance();
    if (passing == null) {
      progress.note(
          "warning: with so few devices or frames, none can play a stranger, so how often one would"
              + " pass is unknown. Do not rely on this model against strangers.");
    } else if (wanted != null
        && plain.room() <= 0
        && plain.falseRejection() > asked.falseRejection()) {
      note(
          "warning: both error rates cannot be met on this data. The threshold is set against"
              + " strangers, and so fails %.1f%% of the enrolled devices' decisions. Record more"
              + " frames or places, or try another method.",
          100 * chosen.falseRejection());
    } else if (wanted == null && passing > USELESS) {
      note(
          "warning: this model is of no use against strangers: about %.0f%% of their decisions"
              + " would pass. Enrol with --false-acceptance 1%%.",
          100 * passing);
    }
    if (wanted != null && chosen.strangers().size() < StrangerRate.devicesFor(wanted)) {
      String cost =
          chosen.db() <= plain.db()
              ? ""
              : String.format(
                  Locale.ROOT,
                  " So the threshold errs on the safe side: it rejects %.1f%% of the enrolled"
                      + " devices' held-out decisions. `identify --threshold %.1f` would reject"
                      + " %.1f%%, and let more strangers in.",
                  100 * chosen.falseRejection(),
                  Math.floor(10 * plain.db()) / 10,
                  100 * plain.falseRejection());
      note(
          "%d devices cannot show that only %s%% of strangers pass, however many frames they send;"
              + " that takes %d devices.%s",
          chosen.strangers().size(),
          Quantity.NUMBER.format(100 * wanted),
          StrangerRate.devicesFor(wanted),
          cost);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void note(String pattern, Object... values) {
    progress.note(String.format(Locale.ROOT, pattern, values));
  }
}
