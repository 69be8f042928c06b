package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/** Tells of the first few steady tones that are removed from a recording, once each. */
@API(status = INTERNAL)
public final class ToneNotes {
  private final Path path;
  private final double rateHz;
  private final List<Double> told = new ArrayList<>();

  public ToneNotes(Path path, double rateHz) {
    this.path = path;
    this.rateHz = rateHz;
  }

  /** {@code frequency} is in cycles per sample. */
  public synchronized void tell(double frequency, Progress progress) {
    if (told.size() < ToneRemoval.MOST_TONES
        && told.stream().noneMatch(other -> ToneSearch.near(frequency, other))) {
      told.add(frequency);
      progress.note(
          String.format(
              Locale.ROOT,
              "%s: a steady tone at %.2f MHz is subtracted. Frames may still hold some of it just"
                  + " after it begins, or if it drifts fast.",
              path,
              frequency * rateHz / 1e6));
    }
  }
}
