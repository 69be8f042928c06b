package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.array.NumericArray.Axis;
import io.rfprint.capture.iq.ReadingSearch;
import io.rfprint.capture.iq.StatedTuning;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads an array as I/Q samples: finds I and Q, the axis of time, and that of the antennas. */
final class SampleArray {

  private static final String IN_ROWS = "with a frame in each row";
  private static final String IN_COLUMNS = "with a frame in each column";

  private static final int WISIG_SAMPLES = 256;
  private static final int COMPARED_SAMPLES = 1 << 18;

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
  private final ReadOptions options;
  private final Progress progress;

  SampleArray(Member file, @Nullable StatedRate rate, ReadOptions options, Progress progress) {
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
    List<SampleLines> ways =
        complexViews(array).stream()
            .flatMap(view -> ways(view).stream())
            .filter(way -> way.array().length(way.along()) >= SampleLines.FEWEST_SAMPLES)
            .toList();
    return ways.isEmpty() ? null : attempt(ways, options.channel());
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
    } else if (options.layout() == null && trial.heard() && trial.way.antennas() > 1) {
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
    return new IqRecording(path, List.of(file.file()), trial.reading, null, options);
  }

  Trial attempt(List<SampleLines> ways, @Nullable Integer antenna) {
    List<ReadingSearch.Candidate> candidates =
        ways.stream().map(way -> candidate(antenna == null ? way : way.on(antenna))).toList();
    ReadingSearch survey = surveyOf(candidates);
    ReadingSearch.Reading reading = survey.run();
    SampleLines way = ways.get(candidates.indexOf(reading.candidate()));
    List<String> departures = new ArrayList<>(survey.departures(reading));
    if (ways.size() > 1 && reading.score() > 0 && way.array().axes().size() > 1) {
      departures.add(0, way.name() + " (--layout)");
    }
    return new Trial(way, reading, departures);
  }

  private ReadingSearch surveyOf(List<ReadingSearch.Candidate> candidates) {
    return new ReadingSearch(
        path,
        candidates,
        rate != null && rate.usable() ? new StatedTuning(rate.hertz(), null) : StatedTuning.NOTHING,
        options);
  }

  private ReadingSearch.Candidate candidate(SampleLines way) {
    return new ReadingSearch.Candidate(
        way.name(),
        new ArrayStore(path, way.array(), way.along()),
        way.name().equals(IN_ROWS)
            ? "--layout rows"
            : way.name().equals(IN_COLUMNS) ? "--layout columns" : "");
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

  private static List<NumericArray> complexViews(NumericArray array) {
    if (array.complex() || array.axes().isEmpty()) {
      return List.of(array);
    }
    List<NumericArray> views = new ArrayList<>();
    int fastest = 0;
    for (int axis = array.axes().size() - 1; axis >= 0; axis--) {
      if (array.length(axis) == 2) {
        views.add(array.paired(axis));
      }
      if (array.axes().get(axis).stride() < array.axes().get(fastest).stride()) {
        fastest = axis;
      }
    }
    long count = NumericArray.count(array.axes());
    long width = array.length(fastest);
    if (array.axes().size() <= 2 && width != 2 && count % 2 == 0) {
      // A few long lines may be antennas. Many are one stream, or frames that follow each other.
      views.add(
          count / width <= SampleLines.MOST_ANTENNAS && width % 2 == 0
              ? array.paired(fastest)
              : array
                  .withAxes(List.of(new Axis(count, array.axes().get(fastest).stride())))
                  .paired(0));
    }
    return views;
  }

  private List<SampleLines> ways(NumericArray view) {
    int last = view.axes().size() - 1;
    List<SampleLines> ways = new ArrayList<>();
    if (last == 0) {
      ways.add(new SampleLines("as one vector", view, 0));
    }
    if (last > 0 && options.layout() != Layout.COLUMNS) {
      ways.add(new SampleLines(IN_ROWS, view, last));
    }
    if (last > 0 && options.layout() != Layout.ROWS) {
      ways.add(new SampleLines(IN_COLUMNS, view, 0));
    }
    for (int axis = 1; axis < last && options.layout() == null; axis++) {
      ways.add(new SampleLines("along its axis of " + view.length(axis), view, axis));
    }
    return ways;
  }

  /** Whether it is a matrix whose rows hold neither a preamble nor antennas. */
  private static boolean hasShortRows(NumericArray array) {
    NumericArray view = complexViews(array).get(0);
    NumericArray shown = ArrayChoice.isPaired(array) ? view : array;
    long row = shown.length(shown.axes().size() - 1);
    return row < SampleLines.FEWEST_SAMPLES && row > SampleLines.MOST_ANTENNAS;
  }

  /** Antennas hear the same frames at the same times, and each has a fingerprint of its own. */
  private void requireOneAntenna(Trial trial) {
    SampleLines way = trial.way;
    List<List<Long>> heard =
        IntStream.range(0, (int) way.antennas())
            .mapToObj(antenna -> starts(way.on(antenna), trial.reading))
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
  private List<Long> starts(SampleLines way, ReadingSearch.Reading reading) {
    Axis time = way.array().axes().get(way.along());
    NumericArray head =
        way.array()
            .withAxes(List.of(new Axis(Math.min(time.length(), COMPARED_SAMPLES), time.stride())));
    List<Long> starts = new ArrayList<>();
    new IqRecording(
            path,
            List.of(),
            new ReadingSearch.Reading(
                candidate(new SampleLines(way.name(), head, 0)), reading.band(), reading.score()),
            null,
            options)
        .<Long>forEachFrame((start, frame, receiver) -> start, starts::add, Progress.SILENT);
    return starts;
  }

  private BadInputException unknown(NumericArray array, boolean tried) {
    List<NumericArray> views = complexViews(array);
    String samples;
    if (views.isEmpty()) {
      samples =
          "It has no I and Q, for which it must be complex, have an axis of two, or hold pairs.";
    } else if (array.shape().contains((long) WISIG_SAMPLES) && array.shape().contains(2L)) {
      samples =
          "Clips of 256 samples end before a preamble's long symbols do. WiSig's compact sets are"
              + " cut so; if this is one, use its full recordings.";
    } else if (tried) {
      samples =
          "No WiFi frame decodes in its first part."
              + (ArrayChoice.isPaired(array)
                  ? " If its columns hold frames further on, say --layout columns."
                  : "");
    } else {
      samples =
          (options.layout() == null ? "Its axes" : "Its " + options.layout())
              + " are too short for a preamble, which takes 320 samples at 20 MS/s.";
    }
    String tones =
        options.layout() != null
            ? ""
            : array.shape().stream().anyMatch(ToneGrid::fits)
                ? " Its values do not run smoothly, as a channel's tones do; if they are tones, say"
                    + " --layout csi."
                : " Channel state information has an axis of " + ToneGrid.LENGTHS + " tones.";
    return new BadInputException(
        path, "its array " + array + " is not recognised as WiFi. " + samples + tones);
  }
}
