package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Gqrx's raw floats, named {@code gqrx_DATE_TIME_FREQUENCY_RATE_fc.raw}. */
@API(status = INTERNAL)
public final class GqrxFile implements Format {
  /** People add words of their own before it and after it. */
  private static final Pattern NAME =
      Pattern.compile("(?i)gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,10})_fc(?![a-z0-9]).*\\.raw$");

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return matches(head.path()).findAny().isPresent();
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) {
    MatchResult name = matches(file.path()).findFirst().orElseThrow();
    StatedTuning stated =
        new StatedTuning(Double.valueOf(name.group(2)), Double.valueOf(name.group(1)));
    return new StatedSamples("a Gqrx recording", SampleFormat.CF32_LE, 1, stated)
        .openToEnd(file, 0, options, progress);
  }

  private static Stream<MatchResult> matches(Path path) {
    return NAME.matcher(String.valueOf(path.getFileName())).results();
  }
}
