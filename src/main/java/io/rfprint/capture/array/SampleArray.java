package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.RowLabels;
import io.rfprint.capture.array.NumericArray.Axis;
import io.rfprint.capture.iq.ReadingSearch;
import io.rfprint.capture.iq.StatedTuning;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads an array as I/Q samples: finds I and Q, the axis of time, and that of the antennas. */
final class SampleArray {

  private static final int WISIG_SAMPLES = 256;
  private static final int COMPARED_SAMPLES = 1 << 18;

  private static final int COMPARED_ROWS = 8;

  /** Two antennas hear a frame begin within so many samples of each other. */
  private static final int SAME_START = 32;

  /** The best way of those tried. */
  record Trial(SampleLines way, ReadingSearch.Reading reading, List<String> departures) {
    boolean heard() {
      return reading.score() > 0;
    }
  }

  private final Member file;
  private final Path path;
  private final @Nullable StatedRate rate;
  private final List<LabelColumn> labels;
  private final ReadOptions options;
  private final Progress progress;

  SampleArray(
      Member file,
      @Nullable StatedRate rate,
      List<LabelColumn> labels,
      ReadOptions options,
      Progress progress) {
    this.labels = labels;
    this.file = file;
    this.rate = rate;
    this.options = options;
    this.progress = progress;
    path = file.path();
  }

  /** Null if the array has no I and Q, or no axis long enough for a preamble. */
  @Nullable Trial survey(NumericArray array) {
    Trial antennas = array.complex() || array.axes().size() != 2 ? null : sideBySide(array);
    if (antennas != null) {
      return antennas;
    }
    List<SampleLines> ways = SampleWays.of(array, options.layout());
    SampleLines stream = SampleWays.stream(array);
    if (stream == null) {
      return ways.isEmpty() ? null : attempt(ways, options.channel());
    }
    List<ReadingSearch.Candidate> candidates = candidates(ways, options.channel());
    ReadingSearch survey = ways.isEmpty() ? null : surveyOf(candidates);
    Trial rows = survey != null && survey.proven() ? best(ways, candidates, survey) : null;
    return rows != null && areClips(rows) ? rows : attempt(List.of(stream), options.channel());
  }

  /** Rows of I and Q in turn may also be one stream, whose frames run on from row to row. */
  private boolean areClips(Trial rows) {
    SampleLines way = rows.way;
    if (options.layout() != null
        || SampleWays.isUnusual(way)
        || labels.stream().anyMatch(column -> column.count() == way.count())) {
      return true;
    }
    long tried = Math.min(COMPARED_ROWS, way.count());
    List<Long> firsts =
        LongStream.range(0, tried)
            .boxed()
            .flatMap(row ->
                starts(way.array().slice(1 - way.along(), row), 0, rows.reading).stream().limit(1))
            .toList();
    return firsts.stream()
        .anyMatch(
            a -> 2 * firsts.stream().filter(b -> Math.abs(a - b) <= SAME_START).count() > tried);
  }

  /**
   * For values that are either several antennas or one stream. Null if no antenna has frames of its
   * own; otherwise the user must have chosen one.
   */
  @Nullable Trial asAntennas(SampleLines way, String evidence) {
    Integer chosen = options.channel();
    if ((chosen == null || chosen == 0)
        && IntStream.range(0, (int) way.antennas()).noneMatch(antenna -> hasFrames(way, antenna))) {
      return null;
    }
    if (chosen == null) {
      throw new BadInputException(
          path,
          evidence
              + " from "
              + way.antennas()
              + " antennas. Choose one with --channel, from 0 to "
              + (way.antennas() - 1)
              + ". If it is one stream at a higher rate, give that with --rate.");
    }
    return attempt(List.of(way), chosen);
  }

  private boolean hasFrames(SampleLines way, int antenna) {
    return surveyOf(List.of(candidate(way.on(antenna)))).proven();
  }

  /** {@code array} is what the file holds, and {@code trial} what its survey gave. */
  IqRecording open(NumericArray array, @Nullable Trial trial) {
    if (trial == null || (!trial.heard() && options.layout() == null && hasShortRows(array))) {
      throw unknown(array, trial != null);
    }
    if (!ToneSet.LEGACY.kind().equals(options.kind())) {
      options.refuse(path, "an array of I/Q samples", ReadOptions.Setting.KIND);
    }
    if (options.channel() != null) {
      options.channelOf(path, trial.way.antennas());
    } else if (options.layout() == null
        && trial.heard()
        && trial.way.antennas() > 1
        && labels.stream().noneMatch(column -> column.count() == trial.way.count())) {
      requireOneAntenna(trial);
    }
    if (rate != null && !rate.usable() && options.rateHz() == null) {
      progress.note(
          path
              + ": its "
              + rate.name()
              + " of "
              + Quantity.NUMBER.format(rate.hertz())
              + " is not used, since WiFi takes at least 5e6 samples a second (--rate).");
    }
    IqRecording.announce(path, trial.departures, progress);
    SampleLines way = options.channel() == null ? trial.way : trial.way.on(options.channel());
    RowLabels devices =
        trial.heard() ? LabelColumn.choose(path, labels, array, way.count(), progress) : null;
    return new IqRecording(
        path,
        List.of(file.file()),
        trial.reading.of(new ArrayStore(path, way.array(), way.along(), devices)),
        null,
        options);
  }

  Trial attempt(List<SampleLines> ways, @Nullable Integer antenna) {
    List<ReadingSearch.Candidate> candidates = candidates(ways, antenna);
    return best(ways, candidates, surveyOf(candidates));
  }

  private List<ReadingSearch.Candidate> candidates(
      List<SampleLines> ways, @Nullable Integer antenna) {
    return ways.stream().map(way -> candidate(antenna == null ? way : way.on(antenna))).toList();
  }

  private static Trial best(
      List<SampleLines> ways, List<ReadingSearch.Candidate> candidates, ReadingSearch survey) {
    ReadingSearch.Reading reading = survey.run();
    SampleLines way = ways.get(candidates.indexOf(reading.candidate()));
    List<String> departures = new ArrayList<>(survey.departures(reading));
    boolean turned =
        ways.stream().map(SampleWays::flag).filter(flag -> !flag.isEmpty()).distinct().count() > 1
            && way.array().axes().size() > 1;
    if (reading.score() > 0 && (turned || SampleWays.isUnusual(way))) {
      departures.add(0, way.name() + (turned ? " (--layout)" : ""));
    }
    return new Trial(way, reading, departures);
  }

  private ReadingSearch surveyOf(List<ReadingSearch.Candidate> candidates) {
    return new ReadingSearch(
        path,
        candidates,
        rate != null && rate.usable()
            ? new StatedTuning(rate.hertz(), rate.centreHz())
            : StatedTuning.NOTHING,
        options);
  }

  private ReadingSearch.Candidate candidate(SampleLines way) {
    return new ReadingSearch.Candidate(
        way.name(), new ArrayStore(path, way.array(), way.along(), null), SampleWays.flag(way));
  }

  /** Lines of I Q I Q. */
  private @Nullable Trial sideBySide(NumericArray array) {
    int across = array.length(0) < array.length(1) ? 0 : 1;
    long width = array.length(across);
    return width > 2
            && width <= SampleLines.MOST_ANTENNAS
            && width % 2 == 0
            && array.length(1 - across) >= SampleLines.FEWEST_SAMPLES
        ? asAntennas(
            new SampleLines("as one antenna's samples", array.paired(across), 1 - across),
            "holds I and Q")
        : null;
  }

  /** Whether it is a matrix whose rows hold neither a preamble nor antennas. */
  private static boolean hasShortRows(NumericArray array) {
    NumericArray shown =
        ArrayChoice.isPaired(array) && !array.complex()
            ? array.paired(array.shape().lastIndexOf(2L))
            : array;
    long row = shown.length(shown.axes().size() - 1);
    return row < SampleLines.FEWEST_SAMPLES && row > SampleLines.MOST_ANTENNAS;
  }

  /** Antennas hear the same frames at the same times, and each has a fingerprint of its own. */
  private void requireOneAntenna(Trial trial) {
    SampleLines way = trial.way;
    List<List<Long>> heard =
        IntStream.range(0, (int) way.antennas())
            .mapToObj(way::on)
            .map(own -> starts(own.array(), own.along(), trial.reading))
            .filter(starts -> !starts.isEmpty())
            .toList();
    long shared =
        heard.size() < 2
            ? 0
            : heard.get(0).stream()
                .filter(a -> heard.get(1).stream().anyMatch(b -> Math.abs(a - b) <= SAME_START))
                .count();
    if (!heard.isEmpty() && 2 * shared < heard.get(0).size()) {
      return;
    }
    String advice =
        "its axis of "
            + way.antennas()
            + " may be antennas, whose frames must not be mixed."
            + " Choose one with --channel, from 0 to "
            + (way.antennas() - 1)
            + ", or say --layout "
            + (way.along() == 0 ? "columns" : "rows")
            + " if they are separate clips.";
    if (way.array().axes().size() == 2 && (way.antennas() == 2 || shared != 1)) {
      throw new BadInputException(path, advice);
    }
    progress.note(path + ": all of it is read, but " + advice);
  }

  /** Of the frames in the first part of its first line. */
  private List<Long> starts(NumericArray array, int along, ReadingSearch.Reading reading) {
    Axis time = array.axes().get(along);
    NumericArray head =
        array.withAxes(List.of(new Axis(Math.min(time.length(), COMPARED_SAMPLES), time.stride())));
    List<Long> starts = new ArrayList<>();
    new IqRecording(path, List.of(), reading.of(new ArrayStore(path, head, 0, null)), null, options)
        .<Long>forEachFrame((start, _, _) -> start, starts::add, Progress.SILENT);
    return starts;
  }

  private BadInputException unknown(NumericArray array, boolean tried) {
    String samples;
    if (array.shape().contains((long) WISIG_SAMPLES) && array.shape().contains(2L)) {
      samples =
          "Clips of 256 samples, as in WiSig's compact sets, end before a preamble's long symbols"
              + " do. "
              + FrameSetAdvice.SHORT_CLIPS;
    } else if (tried) {
      samples =
          "No WiFi frame decodes in its first part."
              + (ArrayChoice.isPaired(array)
                  ? " If its columns hold frames further on, say --layout columns."
                  : "");
    } else if (!array.complex() && array.shape().stream().allMatch(length -> length % 2 != 0)) {
      samples =
          "It has no I and Q, for which it must be complex, have an axis of two, or hold pairs.";
    } else {
      samples =
          (options.layout() == null ? "Its axes" : "Its " + options.layout())
              + " are too short for a preamble, of which a clip must hold 272 samples or more at 20"
              + " MS/s.";
    }
    String tones = " Channel state information has an axis of " + ToneGrid.LENGTHS + " tones. ";
    if (array.shape().stream()
        .anyMatch(length -> ToneGrid.fits(length) || ToneGrid.antennas(length) > 1)) {
      // Values that are never negative cannot be I and Q, so only they are worth forcing.
      RealValues real = RealValues.of(path, array, options);
      boolean amplitudes =
          real.values() == ToneAxes.Values.AMPLITUDES && real.doubt() == null && array.zero() == 0;
      tones =
          " Its values do not run as a channel's tones do"
              + (amplitudes ? "; if they are amplitudes all the same, say --layout csi. " : ". ");
    }
    return new BadInputException(
        path,
        "its array "
            + array
            + " is not recognised as WiFi. "
            + samples
            + (samples.endsWith(FrameSetAdvice.SHORT_CLIPS)
                ? ""
                : tones + FrameSetAdvice.OTHER_LAYOUT));
  }
}
