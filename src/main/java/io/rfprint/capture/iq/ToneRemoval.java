package io.rfprint.capture.iq;

import io.rfprint.capture.iq.ToneSearch.Findings;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream without its steady tones, wherever they begin. Before it gives any sample, it searches
 * up to the stream's first gap between frames. It then searches what it has given: at intervals,
 * and without a pause while frames leave no gap. A stream without tones passes unchanged, and the
 * result does not depend on the sizes of the reads.
 */
final class ToneRemoval implements SampleStream {
  static final int MOST_TONES = 3;

  private static final int STRETCH = 16 * ToneSearch.SIZE;
  private static final int INTERVAL = 8 * STRETCH;

  /** The longest frame lasts 5.5 ms, which is this many stretches at 25 MS/s. */
  private static final int LONGEST_HEAD = 17;

  private static final int BLOCK = ToneTrack.BLOCK;

  /** Below this share of a block's power, what is left beside its tones is rounding error. */
  private static final double ROUNDING = 1e-9;

  /** A track that leaves this share of its tone's power has lost it, and begins anew. */
  private static final double LOST = 0.25;

  private final DoubleConsumer found;
  private final ToneSearch search = new ToneSearch();
  private final List<Samples> headStretches = new ArrayList<>();
  private final Samples searched = new Samples(STRETCH);
  private final Samples block = new Samples(BLOCK);
  private final List<ToneTrack> tracks = new ArrayList<>();
  private SampleStream source = new Samples(0).stream();
  private int head;
  private boolean endsWithHead;
  private long position;
  private long nextSearch;
  private @Nullable Findings lastGap;

  /** {@code found} is told each tone's frequency, in cycles per sample, each time it is found. */
  ToneRemoval(DoubleConsumer found) {
    this.found = found;
  }

  /** Begins again on another stream, and forgets the tones of the last. */
  ToneRemoval from(SampleStream stream) {
    source = stream;
    position = 0;
    tracks.clear();
    head = 0;
    lastGap = null;
    boolean room;
    do {
      if (headStretches.size() == head / STRETCH) {
        headStretches.add(new Samples(STRETCH));
      }
      Samples stretch = headStretches.get(head / STRETCH);
      int count = stream.readFully(stretch);
      head += count;
      endsWithHead = count < STRETCH;
      room = search(stretch, count, head).hasRoom();
    } while (!endsWithHead && !room && tracks.isEmpty() && head < LONGEST_HEAD * STRETCH);
    return this;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int place = (int) (position % STRETCH);
    boolean searching = position >= nextSearch;
    int count = (int) Math.min(most, searching ? STRETCH - place : nextSearch - position);
    if (position < head) {
      count = Math.min(count, Math.min(STRETCH - place, head - (int) position));
      headStretches.get((int) position / STRETCH).copyTo(place, into, at, count);
    } else {
      count = endsWithHead ? END : source.read(into, at, count);
    }
    if (count == END) {
      return END;
    }
    if (!tracks.isEmpty()) {
      subtract(into, at, count);
    }
    position += count;
    if (searching) {
      into.copyTo(at, searched, place, count);
      if (place + count == STRETCH) {
        tracks.removeIf(ToneTrack::hasGone);
        search(searched, STRETCH, position);
      }
    }
    return count;
  }

  /** Searches a stretch that ends at that sample, and sets where the next one begins. */
  private Findings search(Samples stretch, int length, long end) {
    Findings findings = search.find(stretch, length);
    follow(findings.lines());
    if (findings.hasGap()) {
      lastGap = findings;
    }
    nextSearch = lastGap != null && findings.isCrowded(lastGap) ? end : end + INTERVAL - STRETCH;
    return findings;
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
