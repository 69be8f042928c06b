package io.rfprint.capture.iq;

import io.rfprint.BadInputException;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds how many antennas a raw file interleaves. Two can pass for one, with samples of twice the
 * size or at twice the rate, and the frames of such a blend decode.
 */
final class Antennas {
  private static final Map<String, String> HALVES =
      Map.of("ci32_le", "ci16_le", "ci16_le", "ci8", "cu16_le", "cu8", "cf64_le", "cf32_le");

  /** The file's bytes as one of several interleaved channels. */
  interface Stores {
    SampleStore of(SampleFormat format, int channels, int channel);
  }

  /** The survey of the antenna that is to be read, of so many. */
  record Choice(ReadingSearch survey, int antennas) {}

  private final Path path;
  private final List<SampleFormat> formats;
  private final Stores stores;
  private final ReadOptions options;

  Antennas(Path path, List<SampleFormat> formats, Stores stores, ReadOptions options) {
    this.path = path;
    this.formats = formats;
    this.stores = stores;
    this.options = options;
  }

  /** The type of which two samples can pass for one of {@code format}, if there is one. */
  static @Nullable SampleFormat half(SampleFormat format) {
    String half = HALVES.get(format.toString());
    return half == null ? null : SampleFormat.named(half);
  }

  Choice choose() {
    ReadingSearch one = survey(formats, 1, 0);
    int wanted = Objects.requireNonNullElse(options.channel(), 0);
    boolean blended = one.heardAnything() && one.blended();
    boolean hinted = wanted > 0 || (options.channel() != null && one.narrowed());
    if (one.proven() && !blended && !hinted) {
      return new Choice(one, 1);
    }
    Choice several = several(2);
    if (several != null) {
      return several;
    }
    if (one.proven() && blended) {
      throw new BadInputException(
          path,
          "seems to hold several antennas, a sample of each in turn, but none of them gives clean"
              + " frames alone. Give --rate as that of one antenna, and choose it with --channel."
              + " If it holds just one, give --format, --rate and --bandwidth.");
    }
    if (wanted == 1 && !one.proven()) {
      return new Choice(survey(formats, 2, wanted), 2);
    }
    options.channelOf(path, 1);
    return new Choice(one, 1);
  }

  /** Null unless some antenna gives clean frames. */
  private @Nullable Choice several(int antennas) {
    List<SampleFormat> usual = formats.stream().limit(ReadingSearch.USUAL_CANDIDATES).toList();
    for (int antenna = 0; antenna < 2; antenna++) {
      ReadingSearch survey = survey(usual, antennas, antenna);
      if (survey.proven() && survey.blended()) {
        return antennas == 2 ? several(4) : null;
      }
      if (survey.proven()) {
        SampleFormat format = usual.get(survey.leader());
        int wanted = wanted(format, antennas);
        return new Choice(
            wanted == antenna ? survey : survey(List.of(format), antennas, wanted), antennas);
      }
    }
    return null;
  }

  private int wanted(SampleFormat format, int antennas) {
    if (options.channel() == null) {
      throw new BadInputException(
          path,
          "holds "
              + antennas
              + " antennas, a "
              + format
              + " sample of each in turn. Choose one with"
              + " --channel, from 0 to "
              + (antennas - 1)
              + ", as in --channel 0.");
    }
    return options.channelOf(path, antennas);
  }

  private ReadingSearch survey(List<SampleFormat> tried, int antennas, int antenna) {
    List<ReadingSearch.Candidate> candidates = new ArrayList<>();
    tried.forEach(format ->
        candidates.add(ReadingSearch.Candidate.of(format, stores.of(format, antennas, antenna))));
    return new ReadingSearch(path, candidates, StatedTuning.NOTHING, options);
  }
}
