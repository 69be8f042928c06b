package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.SampleReader;
import io.rfprint.dsp.Spectrum;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds how a recording must be read, by trying the ways that the user has left open on its first
 * part. Whatever the file says of itself stands, unless another way proves itself by clean frames.
 */
@API(status = INTERNAL)
public final class ReadingSearch {
  private static final List<Integer> HEAD_BYTES = List.of(128 << 10, 2 << 20);
  private static final int SEARCHED_BYTES = 32 << 20;
  private static final int EXCERPT_SAMPLES = 1 << 16;

  /** Other rates and offsets are tried only for this many of the candidates. */
  static final int USUAL_CANDIDATES = 4;

  /** A later way must score this much more, to displace an earlier one. */
  private static final double CLEARLY = 1.1;

  private static final int MOST_LISTED = 4;

  /**
   * One way to read the bytes.
   *
   * @param name as in "as ci16_le"
   * @param flags those that ask for it, as in "--format ci16_le"; empty if there are none
   */
  public record Candidate(String name, SampleStore store, String flags) {
    public Candidate(String name, SampleStore store) {
      this(name, store, "");
    }

    public static Candidate of(SampleFormat format, SampleStore store) {
      return new Candidate("as " + format, store, "--format " + format);
    }
  }

  /**
   * The way that was chosen.
   *
   * @param score zero if no frame was found, and this is only the first guess
   * @param centreHz the recording's, if it states one
   * @param notes what else the recording holds
   */
  public record Reading(
      Candidate candidate, Band band, double score, @Nullable Double centreHz, List<String> notes) {
    public Reading(Candidate candidate, Band band, double score) {
      this(candidate, band, score, null, List.of());
    }

    /** The same way of reading, applied to another store. */
    public Reading of(SampleStore store) {
      return new Reading(
          new Candidate(candidate.name, store, candidate.flags), band, score, centreHz, notes);
    }
  }

  /** Which part of a recording is tried. */
  private interface Part extends BiFunction<SampleStore, SampleReader, Excerpt> {
    default Excerpt of(SampleStore store) {
      if (store.segments().isEmpty()) {
        return new Excerpt(List.of());
      }
      try (SampleReader reader = store.open()) {
        return apply(store, reader).withoutTones();
      }
    }
  }

  private record Trial(Candidate candidate, Band band, double score, long clean, int frames) {}

  private final Path path;
  private final List<Candidate> candidates;
  private final StatedTuning stated;
  private final ReadOptions options;
  private final Bands bands;
  private final Receiver receiver = new Receiver();
  private final List<Trial> trials = new ArrayList<>();
  private Candidate candidate;
  private Band band;
  private ReadingTrial found = ReadingTrial.NOTHING;
  private Excerpt excerpt = new Excerpt(List.of());
  private Part part = (_, _) -> new Excerpt(List.of());
  private boolean searched;

  /** The first candidate is the one that the file itself suggests. */
  public ReadingSearch(
      Path path, List<Candidate> candidates, StatedTuning stated, ReadOptions options) {
    this.path = path;
    this.candidates = candidates;
    this.stated = stated;
    this.options = options;
    bands = new Bands(path, stated, options);
    candidate = candidates.get(0);
    band = bands.plain();
  }

  /** As the file and the user say, with no trial. */
  public Reading asStated() {
    return new Reading(candidates.get(0), bands.plain(), 0, stated.frequencyHz(), List.of());
  }

  /**
   * The best reading.
   *
   * @throws BadInputException if that is a guess, and its frames are not clean or mix two antennas
   */
  public Reading run() {
    search();
    if (!candidate.equals(candidates.get(0)) || !band.equals(bands.plain())) {
      if (!proven()) {
        throw doubt();
      }
      if (blended()) {
        throw new BadInputException(
            path,
            "seems to hold several antennas, a sample of each in turn, and does not say so. Save"
                + " one antenna's samples alone, or all as a raw file, and choose with --channel.");
      }
    }
    return new Reading(
        candidate,
        band,
        found.score(),
        stated.frequencyHz(),
        new Channels(band, stated.frequencyHz(), receiver).notes(candidate.store, excerpt));
  }

  /**
   * How a reading departs from what the file and the user said, each with the flag that settles it.
   */
  public List<String> departures(Reading reading) {
    return bands.departures(reading.band);
  }

  /** Whether the best reading's frames are clean. */
  public boolean proven() {
    search();
    return found.proven();
  }

  /** The best candidate's place in the list. */
  int leader() {
    search();
    return candidates.indexOf(candidate);
  }

  /** Whether the best reading takes the channel for narrower than the rate suggests. */
  boolean narrowed() {
    search();
    return band.widthHz() != bands.plain().widthHz();
  }

  /** Whether the best reading takes two interleaved antennas for one. Its frames may be clean. */
  boolean blended() {
    search();
    SampleStore halved = options.format() == null ? candidate.store.halved() : null;
    return (halved != null && isClean(part.of(halved)))
        || ((options.rateHz() == null || options.bandwidthHz() == null)
            && excerpt.alternates(found, band, receiver));
  }

  /** A blend can mirror the spectrum, so the antenna itself may lie either way round. */
  private boolean isClean(Excerpt antenna) {
    return antenna.receive(band, receiver).proven()
        || antenna.receive(band.with(!band.swapped()), receiver).proven();
  }

  /** Whether any reading gave something like a frame. */
  boolean heardAnything() {
    search();
    return !trials.isEmpty();
  }

  /** The refusal when no reading is proven: the best of them, and the flags for each. */
  BadInputException doubt() {
    return new BadInputException(
        path,
        "holds something like WiFi frames, but no way of reading it that was tried gives clean"
            + " ones, so none is taken. Its rate may be an unusual one: set that with --rate. If"
            + " you know one of these to be right, give its flags:"
            + trials.stream()
                .sorted(Comparator.comparingDouble(trial -> -trial.score))
                .limit(MOST_LISTED)
                .map(this::line)
                .collect(Collectors.joining()));
  }

  private String line(Trial trial) {
    return "\n  "
        + (trial.candidate.flags + bands.flags(trial.band)).strip()
        + " ("
        + trial.clean
        + " of "
        + trial.frames
        + " frames clean, read "
        + trial.candidate.name
        + ")";
  }

  private void search() {
    if (searched) {
      return;
    }
    searched = true;
    for (int bytes : HEAD_BYTES) {
      if (!found.proven()) {
        tryHeads((store, reader) -> Excerpt.head(store, reader, bytes / store.sampleBytes()));
      }
    }
    if (!found.proven()) {
      tryOnsets((store, reader) ->
          Excerpt.onset(store, reader, SEARCHED_BYTES / store.sampleBytes(), EXCERPT_SAMPLES));
    }
  }

  private void tryHeads(Part head) {
    for (int n = 0; n < candidates.size() && !found.convincing(); n++) {
      tryPlain(candidates.get(n), head, head.of(candidates.get(n).store));
    }
  }

  private void tryOnsets(Part onset) {
    for (int n = 0; n < candidates.size() && !found.convincing(); n++) {
      Candidate other = candidates.get(n);
      Excerpt clips = onset.of(other.store);
      if (n < USUAL_CANDIDATES) {
        bands
            .suggestedBy(new Spectrum(clips.clips()))
            .forEach(way -> consider(other, onset, clips, way));
      } else {
        tryPlain(other, onset, clips);
      }
      if (n == 0 && !found.proven()) {
        bands.everyChannel().forEach(way -> consider(other, onset, clips, way));
      }
    }
  }

  private void tryPlain(Candidate other, Part from, Excerpt clips) {
    consider(other, from, clips, bands.plain());
    if (!bands.plain().swapped() && !found.convincing()) {
      consider(other, from, clips, bands.plain().with(true));
    }
  }

  private void consider(Candidate other, Part from, Excerpt clips, Band way) {
    ReadingTrial gives = clips.receive(way, receiver);
    if (gives.score() > 0
        && trials.stream()
            .noneMatch(trial -> trial.candidate.equals(other) && trial.band.equals(way))) {
      trials.add(new Trial(other, way, gives.score(), gives.clean(), gives.heard().size()));
    }
    if (gives.proven() == found.proven()
        ? gives.score() > CLEARLY * found.score()
        : gives.proven()) {
      candidate = other;
      band = way;
      found = gives;
      excerpt = clips;
      part = from;
    }
  }
}
