package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames of a 20 MS/s stream, one after another, in constant memory. The methods that
 * look further into a frame apply to the one returned last. Not for sharing between threads.
 */
public final class Receiver {
  /** The most samples before a frame's start that {@link #copy} can give. */
  public static final int LONGEST_LEAD = Detector.HISTORY - Detector.EARLIEST;

  /** L-LTF's first symbol and its second must look alike at least this much: −3 dB. */
  private static final double LEAST_SNR = 0.5;

  /** The least share of L-LTF's energy in its strongest path; rich multipath leaves about 0.2. */
  private static final double LEAST_SHARE = 0.1;

  /** Without a valid SIGNAL to vouch for it, a preamble must be beyond doubt: 10 dB. */
  private static final double LEAST_SNR_ALONE = 10;

  private static final double LEAST_SHARE_ALONE = 0.25;

  /**
   * Its L-STF must also show the channel that its L-LTF does, since a reply's precoded block can
   * pass for an L-LTF. Unrelated samples reach this likeness on 12 tones once in 2,000 times.
   */
  private static final double LEAST_LIKENESS_ALONE = 0.5;

  /** A candidate this near a failed one, in samples and in radians per sample, would fail too. */
  private static final int NEAR = 48;

  private static final double NEAR_STEP = 0.02;

  private static final int FIRST_USED = Synchroniser.SHORT_START - Synchroniser.EARLY;
  private static final int LAST_USED = Ofdm.SIGNAL_START - Synchroniser.EARLY;

  /** A stream that ends this soon after its frame's start is a clip, which may lack that start. */
  private static final int LONGEST_CLIP = 2 * Ofdm.DATA_START;

  /**
   * Where 802.11n and ac have a brief second STF (IEEE 802.11-2020, 19.3.9.4.5), which is no frame.
   */
  private static final int SECOND_SHORT_START = Ofdm.DATA_START + 2 * Ofdm.SYMBOL;

  private static final long NEVER = Long.MIN_VALUE / 2;

  private static final int MOST_MISSING = 2 * Ofdm.SHORT_PERIOD;

  private final SampleWindow window;
  private final Detector plain;
  private final LongSymbolSearch search = new LongSymbolSearch();
  private final Synchroniser synchroniser;
  private final Demodulator demodulator;
  private final SymbolDecoder decoder;
  private Detector detector;
  private @Nullable FasterInput faster;
  private @Nullable Lock current;
  private long secondShortField;

  public Receiver(SampleStream stream) {
    window = new SampleWindow(stream, 2 * Detector.HISTORY);
    plain = new Detector(Detector.Input.of(window));
    detector = plain;
    Unwinding unwinding = new Unwinding();
    synchroniser = new Synchroniser(window, unwinding);
    demodulator = new Demodulator(window, unwinding);
    decoder = new SymbolDecoder(demodulator);
    restart(stream);
  }

  /** A receiver that has no samples until it is restarted. */
  public Receiver() {
    this(new Samples(0).stream());
  }

  /** Begins again at sample 0 of another stream. */
  public void restart(SampleStream stream) {
    window.restart(stream);
    plain.restart();
    begin(plain);
  }

  /**
   * The same for a stream at another rate. Positions then count from sample {@code first} of the
   * change's output.
   *
   * @param inputFirst the stream's first sample, which must be no later than that one's time
   */
  public void restart(SampleStream stream, RateChange change, long inputFirst, long first) {
    if (change.reach() == 0) {
      restart(stream);
    } else {
      faster = faster != null && faster.serves(change) ? faster : new FasterInput(change, window);
      begin(faster.restart(stream, inputFirst, first));
    }
  }

  /** The next frame, or null at the end of the stream. */
  public @Nullable Frame next() {
    return nextBefore(Long.MAX_VALUE / 2);
  }

  /** The same, but also null once frames can only start at {@code end} or later. */
  public @Nullable Frame nextBefore(long end) {
    long last = end + Detector.EARLIEST;
    long failedAt = Detector.NONE;
    double failedStep = 0;
    for (long at = detector.next(last); at != Detector.NONE; at = detector.next(last)) {
      double step = detector.step();
      if (at <= failedAt + NEAR && Math.abs(step - failedStep) < NEAR_STEP) {
        continue;
      }
      boolean ownField = Math.abs(at - secondShortField) <= Ofdm.SYMBOL && detector.isBrief();
      Frame frame = ownField ? null : verify(at, step);
      if (frame != null && frame.start() < end) {
        // SIGNAL's length is not skipped: a stronger frame may begin inside this one.
        detector.skipTo(frame.start() + Ofdm.SIGNAL_START - Ofdm.FFT_SIZE);
        secondShortField =
            mayHaveSecondShortField(frame) ? frame.start() + SECOND_SHORT_START : NEVER;
        return frame;
      }
      failedAt = at;
      failedStep = step;
    }
    current = null;
    return null;
  }

  /** Measures the frame that is known to begin at {@code start}, however noisy it is. */
  public Frame at(long start) {
    moveTo(start);
    detector.skipTo(start + Ofdm.SIGNAL_START);
    return measure(synchroniser.lock(start));
  }

  /** Whether the stream holds the frame's first {@code samples} samples. */
  public boolean holds(int samples) {
    return window.fill(current().start() + samples);
  }

  /** Decodes the payload as {@code signal} describes it. The FCS is included and not checked. */
  public byte[] payload(Signal signal) {
    byte[] bytes = new byte[signal.length()];
    payload(signal, bytes);
    return bytes;
  }

  /** The same, into the start of an array. */
  public void payload(Signal signal, byte[] into) {
    current();
    decoder.payload(signal, into);
  }

  /**
   * Decodes only the payload's first bytes, which is much quicker than all of a long one. No
   * checksum covers them. The stream must hold the whole frame.
   */
  public byte[] payloadStart(Signal signal, int bytes) {
    current();
    byte[] start = new byte[Math.min(bytes, signal.length())];
    decoder.start(signal, start);
    return start;
  }

  /** Whether a frame whose SIGNAL says 6 Mb/s is really 802.11n or ac. */
  public boolean isHighThroughput() {
    current();
    return decoder.hasRotatedBpsk();
  }

  /** The mean of symbols repeated without guard from {@code offset} samples into the frame. */
  public Tones tones(int offset, int symbols) {
    recover(current().start() + offset);
    return demodulator.tones(current(), offset, 0, symbols);
  }

  /** The frame's samples as received, from {@code lead} samples before its start. */
  public Samples copy(int lead, int length) {
    if (lead > LONGEST_LEAD) {
      throw new IllegalArgumentException("at most " + LONGEST_LEAD + " samples of lead are kept");
    }
    long from = current().start() - lead;
    recover(from);
    window.fill(from + length);
    return window.samples().slice(window.index(from), length);
  }

  /** The same from its start, but no more than the stream holds. */
  @API(status = INTERNAL)
  public Samples copyHeld(int length) {
    return copy(0, held(length));
  }

  /** How many of the frame's first {@code length} samples the stream holds. */
  @API(status = INTERNAL)
  public int held(int length) {
    return holds(length) ? length : (int) Math.max(0, window.received() - current().start());
  }

  /**
   * SIGNAL, and then the payload's symbols if its FCS holds.
   *
   * @param end where the payload ends, if that is before the end that SIGNAL announces, as in a
   *     reply
   */
  @API(status = INTERNAL)
  public List<Symbol> symbols(Signal announced, int end) {
    // A symbol at 6 Mb/s holds three bytes.
    List<Signal> candidates =
        end >= announced.samples()
            ? List.of(announced)
            : IntStream.range(0, 3)
                .mapToObj(less ->
                    new Signal(Rate.MBPS_6, Math.max(1, Signal.covering(end).length() - less)))
                .toList();
    boolean whole = holds(candidates.get(0).samples() - Equaliser.EARLY);
    List<Symbol> symbols = new ArrayList<>();
    for (Tones sent : decoder.sent(announced, whole ? candidates : List.of())) {
      int offset = Ofdm.SIGNAL_START + symbols.size() * Ofdm.SYMBOL + Ofdm.GUARD;
      symbols.add(new Symbol(sent, demodulator.tones(current(), offset, Equaliser.EARLY, 1)));
    }
    return symbols;
  }

  /**
   * A frame that ends sooner could hide half of the next one's L-STF, which would then be brief.
   */
  private static boolean mayHaveSecondShortField(Frame frame) {
    Signal signal = frame.signal();
    return signal != null
        && signal.rate() == Rate.MBPS_6
        && signal.samples() >= SECOND_SHORT_START + 3 * Ofdm.SYMBOL;
  }

  /** Forgets the last stream's frames. */
  private void begin(Detector restarted) {
    detector = restarted;
    current = null;
    secondShortField = NEVER;
  }

  private void recover(long position) {
    if (faster != null && detector != plain) {
      faster.recover(position);
    }
  }

  private void moveTo(long position) {
    if (faster != null && detector != plain) {
      faster.skipTo(position - Detector.EARLIEST + FIRST_USED);
    }
    window.release(position - Detector.HISTORY);
  }

  private @Nullable Frame verify(long candidate, double step) {
    moveTo(candidate);
    LongSymbolSearch.Match match = search.find(window, candidate - Detector.EARLIEST, step);
    long start = match.start();
    if (!(match.share() > LEAST_SHARE)
        || !window.fill(start + LAST_USED)
        || (start + FIRST_USED < 0 && !completeClip(start, step))) {
      return null;
    }
    // L-LTF has just matched at this step, so it holds even where a part of L-STF is spoilt.
    Lock lock = synchroniser.lock(start, step);
    if (!(lock.snr() > LEAST_SNR)) {
      return null;
    }
    Frame frame = measure(lock);
    return frame.signal() != null || isBeyondDoubt(frame, lock, match) ? frame : null;
  }

  /** Repeats a clip's L-STF back to where its FFT window opens. False if it is no such clip. */
  private boolean completeClip(long start, double step) {
    int missing = (int) -(start + FIRST_USED);
    if (missing > MOST_MISSING || window.fill(start + LONGEST_CLIP) || window.index(-missing) < 0) {
      return false;
    }
    // The DC offset does not turn with the carrier.
    Samples later = window.samples().slice(window.index(0), Ofdm.FFT_SIZE);
    float dcI = 0;
    float dcQ = 0;
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      dcI += later.i()[n] / Ofdm.FFT_SIZE;
      dcQ += later.q()[n] / Ofdm.FFT_SIZE;
    }
    double cos = Math.cos(step * MOST_MISSING);
    double sin = Math.sin(step * MOST_MISSING);
    for (int n = -missing; n < 0; n++) {
      double i = later.i()[n + MOST_MISSING] - dcI;
      double q = later.q()[n + MOST_MISSING] - dcQ;
      window.samples().i()[window.index(n)] = (float) (dcI + i * cos + q * sin);
      window.samples().q()[window.index(n)] = (float) (dcQ + q * cos - i * sin);
    }
    return true;
  }

  private static boolean isBeyondDoubt(Frame frame, Lock lock, LongSymbolSearch.Match match) {
    return lock.snr() > LEAST_SNR_ALONE
        && match.share() > LEAST_SHARE_ALONE
        && frame.shortTones().likeness(frame.longTones()) > LEAST_LIKENESS_ALONE;
  }

  private Frame measure(Lock lock) {
    Tones shortTones = demodulator.tones(lock, Synchroniser.SHORT_START, Synchroniser.EARLY, 2);
    Tones longTones =
        demodulator.tones(lock, Ofdm.LONG_START, Synchroniser.EARLY, 2).over(Preamble.LONG);
    decoder.begin(lock, longTones);
    current = lock;
    // All of SIGNAL at once: a faster input is resampled for each further request.
    window.fill(lock.start() + Ofdm.DATA_START - Equaliser.EARLY);
    return new Frame(
        lock.start(),
        lock.step() * Ofdm.SAMPLE_RATE / (2 * Math.PI),
        Decibels.ofPower(lock.snr()),
        shortTones.over(Preamble.SHORT),
        longTones,
        holds(Ofdm.DATA_START - Synchroniser.EARLY) ? decoder.signal() : null);
  }

  private Lock current() {
    if (current == null) {
      throw new IllegalStateException("no frame is being received");
    }
    return current;
  }
}
