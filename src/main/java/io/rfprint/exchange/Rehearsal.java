package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Transmitter;
import java.util.SplittableRandom;

/**
 * Answers made-up challenges on no radio, so that Java has compiled the responder before the first
 * real one comes. Interpreted, a reply takes longer than the turnaround.
 */
final class Rehearsal {
  private static final int ROUNDS = 6000;
  private static final int GAP = 600;

  /** The class is initialised once, so a process rehearses once. */
  private static final boolean DONE = rehearse();

  private Rehearsal() {}

  static void hold() {
    if (!DONE) {
      throw new IllegalStateException("the responder did not answer its own challenges");
    }
  }

  private static boolean rehearse() {
    SplittableRandom random = new SplittableRandom(1);
    Transmitter transmitter = new Transmitter();
    Receiver receiver = new Receiver();
    HeardChallenge challenge = new HeardChallenge();
    Precoder precoder = new Precoder();
    int answered = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Samples air =
          transmitter
              .frame(
                  Rate.MBPS_6,
                  new Challenge(1, round, Challenge.precodings(round), true, 0, 2, 1).toBytes())
              .slice(-GAP - round % Ofdm.SYMBOL, Header.SAMPLES + 2 * GAP);
      air.rotate(round, random.nextDouble(-0.03, 0.03));
      // One round in eight has bit errors, for the decoder's search.
      float noise = round % 8 == 0 ? 1.6f : 0.1f;
      for (int n = 0; n < air.length(); n++) {
        air.i()[n] += noise * (random.nextFloat() - 0.5f);
        air.q()[n] += noise * (random.nextFloat() - 0.5f);
      }
      air.scale(Radio.FRAME_AMPLITUDE / 2);
      receiver.restart(air.stream());
      for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
        precoder.invert(frame.longTones());
        if (!Clip.preamble(frame, receiver).clipped() && challenge.read(receiver)) {
          precoder.reply(challenge);
          answered++;
        }
      }
    }
    return answered > ROUNDS / 2;
  }
}
