package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.emulated.Impairment;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProberTest {
  private static final int TURNAROUND = 40_000;

  private final Air air = new Air(3, Environment.office("room", true).withSnr(40));
  private final Radio alice = radio("alice");
  private final Radio victim = radio("victim");
  private final Radio forger = radio("forger");

  /** The room meets the victim's carrier where it lies, as it does the forger's moved one. */
  private Radio radio(String name) {
    return air.radio(
        new RadioSetup(name, Model.B210, 2412e6),
        new Hardware(name, false, Map.of(Impairment.CHANNEL_OFFSET, 1.0)));
  }

  /** One exchange's feature moves by up to 7% with the sample on which each end locks. */
  private double[] seen(Radio radio, Disguise disguise, boolean cr) {
    return MathArrays.normalizeArray(
        Stream.generate(() -> seenOnce(radio, disguise, cr))
            .limit(20)
            .reduce(MathArrays::ebeAdd)
            .orElseThrow(),
        52);
  }

  /** Alice's CR or RC feature of one exchange, with a mean of 1. */
  private double[] seenOnce(Radio radio, Disguise disguise, boolean cr) {
    try (Responder device = new Responder(radio, 1, List.of("rc"), disguise)) {
      Challenge challenge = new Challenge(1, 0, Set.of(Precoding.RC), true, TURNAROUND, 2, 0);
      Outcome.Completed reply =
          (Outcome.Completed) new Alice(alice, 0.01).exchange(challenge, device);
      Receiver receiver = new Receiver(reply.reply().samples().stream());
      Tones preamble = receiver.at(Clip.LEAD).longTones();
      Tones heard = new Receiver(reply.challenge().samples().stream()).at(Clip.LEAD).longTones();
      Tones feature = cr ? preamble.over(heard) : receiver.tones(reply.blocks().get(0).offset(), 2);
      return MathArrays.normalizeArray(
          Tones.SUBCARRIERS.stream().mapToDouble(feature::amplitude).toArray(), 52);
    }
  }

  /** The median over the tones, which a few fades do not move. */
  private static double apart(double[] one, double[] other) {
    return StatUtils.percentile(
        Arrays.stream(MathArrays.ebeSubtract(one, other)).map(Math::abs).toArray(), 50);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inDisguiseTheForgerShowsAliceItsVictimsFingerprint(boolean cr) {
    Prober prober = new Prober(forger, 0.01, 1, TURNAROUND, 2, 2);
    assertThat(prober.probe()).isEqualTo(Cause.CHALLENGE_MISSED);
    try (Responder answering = new Responder(victim, 1)) {
      for (int n = 0; n < 3; n++) {
        assertThat(prober.probe()).isNull();
        assertThat(answering.next(true).challenge()).as("the side link's clip").isNull();
      }
    }
    assertThat(prober.replies()).isEqualTo(3);
    double[] genuine = seen(victim, Disguise.NONE, cr);
    // Four filters with a ripple of 10% each put two radios about 20% apart.
    assertThat(apart(genuine, seen(forger, Disguise.NONE, cr))).isGreaterThan(0.1);
    assertThat(apart(genuine, seen(forger, prober.disguise(), cr))).isLessThan(0.04);
  }
}
