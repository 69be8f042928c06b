package io.rfprint.capture.iq;

import io.rfprint.BadInputException;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleReader;
import io.rfprint.dsp.Spectrum;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds how a recording must be read, by trying the ways that the user has left open on its first
 * part. Whatever the file says of itself stands, unless another way gives clearly better frames.
 */
public final class Survey {
  private static final List<Integer> HEAD_BYTES = List.of(128 << 10, 2 << 20);
  private static final int SEARCHED_BYTES = 32 << 20;
  private static final int EXCERPT_SAMPLES = 1 << 16;
  private static final List<Double> USUAL_RATES_HZ =
      List.of(20e6, 25e6, 30e6, 30.72e6, 40e6, 50e6, 56e6, 61.44e6, 80e6, 100e6, 200e6);

  /** Other rates and offsets are tried only for this many of the candidates. */
  private static final int USUAL_CANDIDATES = 4;

  /** A later way must score this much more, to displace an earlier one. */
  private static final double CLEARLY = 1.1;

  private static final int MOST_TONES = 3;

  /** {@code name} says how it reads the bytes, as in "as ci16_le". */
  public record Candidate(String name, SampleStore store) {}

  /** A score of zero means that no frame was found, and that this is only the first guess. */
  public record Reading(Candidate candidate, Band band, double score) {}

  /** What a file says of itself; null where it is silent. */
  public record Stated(@Nullable Double rateHz, @Nullable Double frequencyHz) {
    public static final Stated NOTHING = new Stated(null, null);
  }

  private final List<Candidate> candidates;
  private final Stated stated;
  private final ReadOptions options;
  private final Band plain;
  private final Receiver receiver = new Receiver();
  private Reading best;
  private boolean settled;
  private Excerpt bestExcerpt = new Excerpt(List.of());

  /** The first candidate is the one that the file itself suggests. */
  public Survey(Path path, List<Candidate> candidates, Stated stated, ReadOptions options) {
    this.candidates = candidates;
    this.stated = stated;
    this.options = options;
    double rateHz =
        Objects.requireNonNullElse(
            options.rateHz(),
            Objects.requireNonNullElse(
                stated.rateHz,
                Objects.requireNonNullElse(options.bandwidthHz(), Ofdm.SAMPLE_RATE)));
    double widthHz =
        Objects.requireNonNullElse(
            options.bandwidthHz(),
            Band.WIDTHS_HZ.stream()
                .filter(width -> rateHz > width - 1)
                .findFirst()
                .orElse(Ofdm.SAMPLE_RATE));
    plain =
        new Band(
            rateHz,
            widthHz,
            Objects.requireNonNullElse(options.offsetHz(), 0.0),
            options.has(ReadOptions.Flag.SWAP_IQ),
            List.of());
    if (!plain.fits()) {
      throw new BadInputException(
          path,
          "a "
              + Quantity.HERTZ.format(widthHz)
              + " WiFi channel"
              + (plain.offsetHz() == 0 ? "" : " at that --offset")
              + " cannot be read from "
              + Quantity.NUMBER.format(rateHz)
              + " samples a second. If that rate is wrong, set it with --rate, as in --rate 20e6.");
    }
    best = new Reading(candidates.get(0), plain, 0);
  }

  /** As the file and the user say, with no trial. */
  public Reading asStated() {
    return best;
  }

  public Reading run() {
    for (int bytes : HEAD_BYTES) {
      if (best.score == 0) {
        tryHeads(bytes);
      }
    }
    if (best.score == 0) {
      for (Candidate candidate : candidates) {
        Excerpt onset =
            excerpt(
                candidate,
                reader ->
                    Excerpt.onset(
                        candidate.store,
                        reader,
                        SEARCHED_BYTES / candidate.store.sampleBytes(),
                        EXCERPT_SAMPLES));
        attempt(
            candidate,
            onset,
            candidates.indexOf(candidate) < USUAL_CANDIDATES
                ? bands(new Spectrum(onset.clips()))
                : List.of(plain));
      }
    }
    // A tone that hides no frame can still spoil the subcarriers beside it.
    Band band = best.band;
    List<Double> tones =
        new Spectrum(bestExcerpt.clips()).tones().stream().limit(MOST_TONES).toList();
    Band notched = new Band(band.rateHz(), band.widthHz(), band.offsetHz(), band.swapped(), tones);
    // Like frames in close succession can pass for a tone, but then the notch does them harm.
    if (band.tones().isEmpty()
        && !tones.isEmpty()
        && bestExcerpt.receive(notched, receiver).score() >= best.score) {
      best = new Reading(best.candidate, notched, best.score);
    }
    return best;
  }

  /**
   * How a reading departs from what the file and the user said, each with the flag that settles it.
   */
  public List<String> departures(Reading reading) {
    Band band = reading.band;
    List<String> ways = new ArrayList<>();
    if (band.rateHz() != plain.rateHz()) {
      ways.add(
          "at "
              + Quantity.SAMPLE_RATE.format(band.rateHz())
              + (stated.rateHz == null
                  ? ""
                  : ", not the stated " + Quantity.SAMPLE_RATE.format(stated.rateHz))
              + " (--rate)");
    }
    if (options.bandwidthHz() == null && band.widthHz() != Ofdm.SAMPLE_RATE) {
      ways.add("as a " + Quantity.HERTZ.format(band.widthHz()) + " channel (--bandwidth)");
    }
    if (band.swapped() != plain.swapped()) {
      ways.add("with I and Q swapped (--swap-iq)");
    }
    if (band.offsetHz() != plain.offsetHz()) {
      ways.add(
          "with the channel "
              + Quantity.HERTZ.format(band.offsetHz())
              + " from the centre (--offset)");
    }
    band.tones()
        .forEach(
            tone ->
                ways.add(
                    String.format(
                        Locale.ROOT,
                        "less a steady tone at %.3f MHz",
                        tone * band.rateHz() / 1e6)));
    return ways;
  }

  private void tryHeads(int bytes) {
    for (int n = 0; n < candidates.size() && !settled; n++) {
      SampleStore store = candidates.get(n).store;
      attempt(
          candidates.get(n),
          excerpt(
              candidates.get(n),
              reader -> Excerpt.head(store, reader, bytes / store.sampleBytes())),
          List.of(plain));
    }
  }

  private static Excerpt excerpt(Candidate candidate, Function<SampleReader, Excerpt> take) {
    if (candidate.store.segments().isEmpty()) {
      return new Excerpt(List.of());
    }
    try (SampleReader reader = candidate.store.open()) {
      return take.apply(reader);
    }
  }

  private void attempt(Candidate candidate, Excerpt excerpt, List<Band> bands) {
    for (Band band : bands) {
      consider(candidate, excerpt, band);
      if (!band.swapped() && bands.size() == 1 && !settled) {
        consider(candidate, excerpt, band.with(true));
      }
    }
  }

  private void consider(Candidate candidate, Excerpt excerpt, Band band) {
    Excerpt.Yield found = excerpt.receive(band, receiver);
    if (found.score() > CLEARLY * best.score) {
      best = new Reading(candidate, band, found.score());
      settled = found.convincing();
      bestExcerpt = excerpt;
    }
  }

  private List<Band> bands(Spectrum spectrum) {
    Set<Band> bands = new LinkedHashSet<>(List.of(plain));
    List<Double> tones = spectrum.tones().stream().limit(MOST_TONES).toList();
    for (double widthHz :
        options.bandwidthHz() != null || (options.rateHz() == null && stated.rateHz == null)
            ? List.of(plain.widthHz())
            : Band.WIDTHS_HZ) {
      addBands(bands, spectrum, plain.rateHz(), widthHz, tones);
    }
    for (double rateHz : options.rateHz() == null ? USUAL_RATES_HZ : List.<Double>of()) {
      addBands(
          bands,
          spectrum,
          rateHz,
          Objects.requireNonNullElse(options.bandwidthHz(), Ofdm.SAMPLE_RATE),
          tones);
    }
    return bands.stream().filter(Band::fits).toList();
  }

  private void addBands(
      Set<Band> bands, Spectrum spectrum, double rateHz, double widthHz, List<Double> tones) {
    double centreHz =
        widthHz < rateHz ? rateHz * spectrum.centreOfStrongest(53.0 / 64 * widthHz / rateHz) : 0;
    for (boolean swapped : List.of(plain.swapped(), true)) {
      for (double offsetHz :
          options.offsetHz() == null
              ? List.of(0.0, onGrid(swapped ? -centreHz : centreHz))
              : List.of(plain.offsetHz())) {
        bands.add(new Band(rateHz, widthHz, offsetHz, swapped, List.of()));
        bands.add(new Band(rateHz, widthHz, offsetHz, swapped, tones));
      }
    }
  }

  /** WiFi channels lie on whole megahertz, and a radio is seldom tuned finer than to a half. */
  private double onGrid(double offsetHz) {
    Double centreHz = stated.frequencyHz;
    return centreHz == null || centreHz < 1e9
        ? 0.5e6 * Math.round(offsetHz / 0.5e6)
        : 1e6 * Math.round((centreHz + offsetHz) / 1e6) - centreHz;
  }
}
