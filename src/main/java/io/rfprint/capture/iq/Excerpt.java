package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** A few stretches of a recording, in memory, on which ways of reading it are tried. */
@API(status = INTERNAL)
public record Excerpt(List<Samples> clips) {
  private static final int MOST_CLIPS = 64;
  private static final int BLOCK = 2048;

  private static final int SPREAD_CLIPS = 8;
  private static final int COMPARED_FRAMES = 9;

  /** Noise has a roughness of about 0.9. */
  private static final double ROUGHEST_COPY = 0.65;

  /** Even two antennas with the very same signal leave a copy of 0.15; a good resampler, none. */
  private static final double WEAKEST_COPY = 0.03;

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

  /** {@code samples} in all, from places spread evenly over it. */
  static Excerpt spread(SampleStore store, SampleReader reader, int samples) {
    List<Segment> segments = store.segments();
    if (segments.stream().mapToLong(Segment::count).sum() <= samples) {
      return head(store, reader, samples);
    }
    List<Samples> clips = new ArrayList<>();
    for (long n = 0; n < SPREAD_CLIPS; n++) {
      long place = n * segments.size();
      Segment segment = segments.get((int) (place / SPREAD_CLIPS));
      long from = segment.count() / SPREAD_CLIPS * (place % SPREAD_CLIPS);
      clips.add(read(reader, segment, from, samples / SPREAD_CLIPS));
    }
    return new Excerpt(clips);
  }

  Excerpt withoutTones() {
    ToneRemoval removal = new ToneRemoval(_ -> {});
    List<Samples> clean = new ArrayList<>();
    for (Samples clip : clips) {
      Samples copy = new Samples(clip.length());
      removal.from(clip.stream()).readFully(copy);
      clean.add(copy);
    }
    return new Excerpt(clean);
  }

  ReadingTrial receive(Band band, Receiver receiver) {
    RateChange change = band.change();
    List<ReadingTrial.Heard> heard = new ArrayList<>();
    for (int n = 0; n < clips.size(); n++) {
      Samples clip = clips.get(n);
      band.feed(receiver, _ -> clip.stream(), change, 0);
      for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
        heard.add(new ReadingTrial.Heard(n, frame));
      }
    }
    return new ReadingTrial(heard);
  }

  /** Whether most of those frames have a copy, at the same instant, in another band. */
  boolean repeats(ReadingTrial found, Band other, Receiver receiver) {
    RateChange change = other.change();
    List<ReadingTrial.Heard> some = found.heard().stream().limit(COMPARED_FRAMES).toList();
    int copies = 0;
    for (ReadingTrial.Heard heard : some) {
      Samples clip = clips.get(heard.clip());
      long from = Math.max(0, heard.frame().start() - BLOCK);
      other.feed(
          receiver,
          first ->
              clip
                  .slice(
                      (int) first,
                      (int) Math.min(clip.length() - first, change.inputAt(2L * BLOCK)))
                  .stream(),
          change,
          from);
      Tones copy = receiver.at(heard.frame().start() - from).longTones();
      if (copy.roughness() < ROUGHEST_COPY
          && copy.meanPower() > WEAKEST_COPY * heard.frame().longTones().meanPower()) {
        copies++;
      }
    }
    return 2 * copies > some.size();
  }

  private static Samples read(SampleReader reader, Segment segment, long from, long most) {
    Samples clip = new Samples((int) Math.min(most, segment.count() - from));
    reader.stream(segment, from).readFully(clip);
    return clip;
  }

  /**
   * Whether the samples come from two antennas in turn. Their sum then lies where the channel does,
   * and their difference half the sample rate away, where one antenna would show nothing.
   */
  boolean alternates(ReadingTrial found, Band band, Receiver receiver) {
    double eachHz = band.rateHz() / 2;
    Band each =
        new Band(eachHz, band.widthHz(), Math.IEEEremainder(band.offsetHz(), eachHz), false);
    Band opposite = band.at(Math.IEEEremainder(band.offsetHz() + eachHz, band.rateHz()));
    // A wide frame may have a copy there too, but then in the next channel as well.
    return each.fits()
        && repeats(found, opposite, receiver)
        && (!opposite.fits()
            || !(repeats(found, band.at(band.offsetHz() + band.widthHz()), receiver)
                || repeats(found, band.at(band.offsetHz() - band.widthHz()), receiver)));
  }
}
