package io.rfprint.capture.iq;

import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import java.util.ArrayList;
import java.util.List;

/** A few stretches of a recording, in memory, on which ways of reading it are tried. */
public record Excerpt(List<Samples> clips) {
  private static final int MOST_CLIPS = 64;
  private static final int BLOCK = 2048;

  /** A channel's response is smooth across subcarriers, and that of a misread frame is not. */
  private static final double LEAST_SMOOTHNESS_DB = 4;

  private static final double MOST_SMOOTHNESS_DB = 30;

  /** No wrong way of reading gives so many frames that are so smooth. */
  private static final int CONVINCING_FRAMES = 3;

  private static final double CONVINCING_SMOOTHNESS_DB = 15;

  /** How well frames come out. {@code score} is their number, weighted by how cleanly. */
  record Yield(double score, int frames) {
    boolean convincing() {
      return frames >= CONVINCING_FRAMES && score >= frames * CONVINCING_SMOOTHNESS_DB;
    }
  }

  /** Its first {@code samples}. */
  public static Excerpt head(SampleStore store, SampleReader reader, long samples) {
    List<Samples> clips = new ArrayList<>();
    long left = samples;
    for (int n = 0; n < Math.min(MOST_CLIPS, store.segments().size()) && left > 0; n++) {
      clips.add(read(reader, store.segments().get(n), 0, left));
      left -= clips.get(n).length();
    }
    return new Excerpt(clips);
  }

  /** {@code samples} from where its power rises most within its first {@code searched}. */
  static Excerpt onset(SampleStore store, SampleReader reader, long searched, int samples) {
    Segment segment = store.segments().get(0);
    if (segment.count() <= samples) {
      return head(store, reader, samples);
    }
    SampleStream stream = reader.stream(segment, 0);
    Samples block = new Samples(BLOCK);
    double before = Double.NaN;
    double steepest = 0;
    long at = 0;
    for (long from = 0; from < searched && stream.readFully(block) == BLOCK; from += BLOCK) {
      double power = block.power();
      if (power / before > steepest) {
        steepest = power / before;
        at = Math.max(0, from - 2 * BLOCK);
      }
      before = power + Float.MIN_NORMAL;
    }
    return new Excerpt(List.of(read(reader, segment, at, samples)));
  }

  Yield receive(Band band, Receiver receiver) {
    RateChange change = band.change();
    double score = 0;
    int frames = 0;
    for (Samples clip : clips) {
      receiver.restart(band.stream(first -> clip.stream(), change, 0));
      for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
        double smoothnessDb = -Decibels.ofPower(frame.longTones().roughness());
        score +=
            smoothnessDb > LEAST_SMOOTHNESS_DB ? Math.min(MOST_SMOOTHNESS_DB, smoothnessDb) : 0;
        frames++;
      }
    }
    return new Yield(score, frames);
  }

  private static Samples read(SampleReader reader, Segment segment, long from, long most) {
    Samples clip = new Samples((int) Math.min(most, segment.count() - from));
    reader.stream(segment, from).readFully(clip);
    return clip;
  }
}
