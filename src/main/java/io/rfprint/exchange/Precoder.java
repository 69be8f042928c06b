package io.rfprint.exchange;

import io.rfprint.dsp.Buffers;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.Inversion;
import io.rfprint.wifi.NamedScheme;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.ReplyScheme;
import io.rfprint.wifi.Signal;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.TrackedBlock;
import io.rfprint.wifi.Transmitter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a device's reply from the challenge as it arrived. Not for sharing between threads. */
final class Precoder {
  /** Room for echoes, and for the filters of both radios. */
  static final int PREFIX = 32;

  /** Room for paths that come before the strongest, on which Alice synchronises. */
  private static final int SUFFIX = 16;

  /** Two symbols, as many as L-LTF has, so that all methods average the same noise. */
  static final int BLOCK = PREFIX + 2 * Ofdm.FFT_SIZE + SUFFIX;

  /** A block's peak may be 12 dB above an ordinary frame's rms, which is 3 dB below full scale. */
  static final double PEAK_LIMIT = 4;

  private static final ReplyScheme INVERSE = new Inversion.Rc();

  /** The samples of a block of so many symbols. */
  static int block(int symbols) {
    return PREFIX + symbols * Ofdm.FFT_SIZE + SUFFIX;
  }

  private final int symbols;
  private final double offsetStep;
  private final Transmitter transmitter = new Transmitter();
  private final Buffers replies = new Buffers();
  private final Tones known;
  private final Samples preamble;

  /** By slot. */
  private final ReplyBlock[] blocks;

  /** The slots that are worked out from the L-LTF, before the challenge says what it asks for. */
  private final int early;

  /** By the number of blocks. */
  private final List<Form> shortForms;

  private final List<Form> longForms;
  private Tones channel = Preamble.LONG;
  private double inversePower;

  /** A reply's header, its length in samples, and the SIGNAL that covers those. */
  private record Form(Header header, int length, Signal signal) {
    static Form of(boolean isLong, int blocks, int symbols) {
      Header header = Reply.header(isLong, blocks, symbols);
      int length = header.samples() + blocks * block(symbols);
      return new Form(header, length, Signal.covering(length));
    }
  }

  /** It is ready for the {@code expected} schemes. Another built-in one costs it time. */
  Precoder(List<String> expected, Disguise disguise) {
    symbols = Ordinary.symbolsOf(expected);
    offsetStep = 2 * Math.PI * disguise.offsetHz() / Ofdm.SAMPLE_RATE;
    known = disguise.apply(Preamble.LONG);
    preamble = disguise.preamble();
    List<String> names = Slots.all(expected);
    blocks = new ReplyBlock[names.size()];
    Arrays.setAll(
        blocks,
        slot -> new ReplyBlock(slot, NamedScheme.of(names.get(slot)), known, block(symbols)));
    early =
        Stream.of(blocks)
            .filter(block ->
                symbols == Ordinary.USUAL_SYMBOLS
                    && expected.contains(block.scheme.name())
                    && block.scheme.challenge() == null)
            .mapToInt(block -> 1 << block.slot)
            .sum();
    shortForms =
        IntStream.rangeClosed(0, Slots.BUILT_IN.size())
            .mapToObj(n -> Form.of(false, n, Ordinary.USUAL_SYMBOLS))
            .toList();
    longForms =
        IntStream.rangeClosed(0, blocks.length).mapToObj(n -> Form.of(true, n, symbols)).toList();
  }

  /** Those that are not built in. */
  List<ReplyScheme> further() {
    return Stream.of(blocks).skip(Slots.BUILT_IN.size()).map(block -> block.scheme).toList();
  }

  /**
   * Does what it can while the rest of a challenge is still on the air.
   *
   * @param heard the challenge's L-LTF over the known tones: Y/X
   */
  void invert(Tones heard) {
    channel = heard;
    inversePower = INVERSE.reply(heard).times(known).meanPower();
    for (ReplyBlock block : blocks) {
      if (isEarly(block)) {
        block.prepare(heard);
      }
    }
  }

  /**
   * The reply to the challenge that the receiver is on, which a later one overwrites. It allocates
   * only in a long exchange, and for a scheme that was not expected or has a block in the
   * challenge.
   */
  Samples reply(HeardChallenge challenge, Receiver receiver) {
    Form form = (challenge.isLong ? longForms : shortForms).get(Integer.bitCount(challenge.slots));
    Samples reply = replies.zeros(form.length);
    int at = form.header.samples();
    int length = challenge.isLong ? block(symbols) : BLOCK;
    if (length > BLOCK) {
      invert(TrackedBlock.of(receiver, Ordinary.CHALLENGE_OFFSET, symbols).tones());
    }
    int heardBlocks = 0;
    for (ReplyBlock block : blocks) {
      if (challenge.asksFor(block.slot)) {
        int own = block.scheme.challenge() == null ? -1 : heardBlocks++;
        if (own >= 0 && !block.ordinary) {
          block.prepare(TrackedBlock.of(receiver, challenge.blockOffset(own), symbols).tones());
        } else if (!isEarly(block)) {
          block.prepare(channel);
        }
        block.write(challenge, reply, at, length);
        at += length;
      }
    }
    byte[] bytes = Reply.write(form.header, challenge, (float) inversePower, blocks);
    transmitter.write(form.header.signal(), bytes, form.signal, reply);
    preamble.copyTo(0, reply, 0, preamble.length());
    reply.scale(Radio.FRAME_AMPLITUDE);
    if (offsetStep != 0) {
      reply.rotate(0, offsetStep);
    }
    return reply;
  }

  private boolean isEarly(ReplyBlock block) {
    return ((early >> block.slot) & 1) != 0;
  }
}
