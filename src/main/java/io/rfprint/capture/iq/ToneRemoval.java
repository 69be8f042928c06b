package io.rfprint.capture.iq;

import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A stream without its steady tones, wherever they begin. It searches the stream's start before it
 * gives any sample, and then what it has given, at intervals. A stream without tones passes
 * unchanged, and the result does not depend on the sizes of the reads.
 */
final class ToneRemoval implements SampleStream {
  static final int MOST_TONES = 3;

  private static final int SEARCHED = 16 * ToneSearch.SIZE;
  private static final int INTERVAL = 1 << 16;
  private static final int BLOCK = ToneTrack.BLOCK;

  /** Below this share of a block's power, what is left beside its tones is rounding error. */
  private static final double ROUNDING = 1e-9;

  /** A track that leaves this share of its tone's power has lost it, and begins anew. */
  private static final double LOST = 0.25;

  private final DoubleConsumer found;
  private final ToneSearch search = new ToneSearch();
  private final Samples searched = new Samples(SEARCHED);
  private final Samples block = new Samples(BLOCK);
  private final List<ToneTrack> tracks = new ArrayList<>();
  private SampleStream source = new Samples(0).stream();
  private int head;
  private long position;

  /** {@code found} is told each tone's frequency, in cycles per sample, each time it is found. */
  ToneRemoval(DoubleConsumer found) {
    this.found = found;
  }

  /** Begins again on another stream, and forgets the tones of the last. */
  ToneRemoval from(SampleStream stream) {
    source = stream;
    position = 0;
    tracks.clear();
    head = stream.readFully(searched);
    follow(search.find(searched, head));
    return this;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int place = (int) (position % INTERVAL);
    int count = Math.min(most, (place < SEARCHED ? SEARCHED : INTERVAL) - place);
    if (position < head) {
      count = Math.min(count, head - place);
      searched.copyTo(place, into, at, count);
    } else {
      count = head < SEARCHED ? END : source.read(into, at, count);
    }
    if (count == END) {
      return END;
    }
    if (!tracks.isEmpty()) {
      subtract(into, at, count);
    }
    position += count;
    if (position > INTERVAL && place < SEARCHED) {
      into.copyTo(at, searched, place, count);
      if (place + count == SEARCHED) {
        tracks.removeIf(ToneTrack::hasGone);
        follow(search.find(searched, SEARCHED));
      }
    }
    return count;
  }

  private void follow(List<ToneSearch.Line> lines) {
    for (ToneSearch.Line line : lines) {
      ToneTrack beside =
          tracks.stream()
              .filter(track -> ToneSearch.near(track.frequency(), line.frequency()))
              .findFirst()
              .orElse(null);
      if (beside != null && line.power() < LOST * beside.power()) {
        beside.doubt(line.power());
        continue;
      }
      tracks.remove(beside);
      if (tracks.size() < MOST_TONES) {
        tracks.add(new ToneTrack(line));
        found.accept(line.frequency());
      }
    }
  }

  private void subtract(Samples samples, int at, int count) {
    for (int done = 0; done < count; ) {
      int offset = (int) ((position + done) % BLOCK);
      int length = Math.min(count - done, BLOCK - offset);
      for (ToneTrack track : tracks) {
        track.subtract(samples, at + done, offset, length);
      }
      samples.copyTo(at + done, block, offset, length);
      if (offset + length == BLOCK) {
        learn();
      }
      done += length;
    }
  }

  private void learn() {
    double meanI = 0;
    double meanQ = 0;
    for (int n = 0; n < BLOCK; n++) {
      meanI += block.i()[n];
      meanQ += block.q()[n];
    }
    meanI /= BLOCK;
    meanQ /= BLOCK;
    double power = block.power();
    double varying = power - meanI * meanI - meanQ * meanQ;
    for (ToneTrack track : tracks) {
      track.advance(Math.max(varying - track.measure(block, meanI, meanQ), ROUNDING * power));
    }
  }
}
