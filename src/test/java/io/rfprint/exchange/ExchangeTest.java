package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.rfprint.Signals;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.Transmitter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeTest {
  private static final int TURNAROUND = 40_000;

  private final Air air = new Air(3, Environment.office("room", true));

  private Radio radio(String name, double rxGainDb) {
    return air.radio(new RadioSetup(name, Model.B210, 2412e6, 70, rxGainDb), Hardware.usual(name));
  }

  private static Challenge challenge(int address, int sequence, int turnaround) {
    return new Challenge(address, sequence, Set.of(Precoding.values()), true, turnaround, 2, 0.05f);
  }

  private Outcome once(double aliceGainDb, double deviceGainDb, Challenge challenge) {
    try (Responder device = new Responder(radio("device", deviceGainDb), 1)) {
      return new Alice(radio("alice", aliceGainDb), 0.01).exchange(challenge, device);
    }
  }

  @Test
  void theReplyComesOneTurnaroundAfterTheChallengeAlthoughTheClocksDiffer() {
    Radio radio = radio("alice", 40);
    Radio other = radio("device", 40);
    assertThat(Math.abs(radio.now() - other.now())).isGreaterThan(TURNAROUND);
    Alice alice = new Alice(radio, 0.01);
    long start = alice.nextSlot(TURNAROUND);
    try (Responder device = new Responder(other, 1)) {
      Outcome.Completed outcome =
          (Outcome.Completed) alice.exchange(challenge(1, 0, TURNAROUND), device);
      // A challenge is the preamble, SIGNAL and ten symbols; four filters and two paths add a
      // little.
      assertThat(outcome.time() - start - 1200 - TURNAROUND).isBetween(0L, 16L);
      assertThat(outcome.challenge().cfoHz()).isCloseTo(-outcome.reply().cfoHz(), within(2000.0));
    }
  }

  @Test
  void onlyTheDeviceThatIsNamedAnswers() {
    try (Responder one = new Responder(radio("one", 40), 1);
        Responder two = new Responder(radio("two", 40), 2)) {
      Alice alice = new Alice(radio("alice", 40), 0.01);
      assertThat(alice.exchange(challenge(2, 0, TURNAROUND), two))
          .isInstanceOf(Outcome.Completed.class);
      assertThat(alice.exchange(challenge(3, 1, TURNAROUND), two))
          .isEqualTo(new Outcome.Failed(Cause.CHALLENGE_MISSED));
      assertThat(one.next(false)).isNull();
    }
  }

  @Test
  void withRealRadiosAliceSleepsUntilALongIntervalIsNearlyOver() {
    long[] clock = {1};
    // A radio that claims to be real, and whose clock gains a second each time that it is read.
    Radio radio =
        (Radio)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Radio.class},
                (proxy, method, args) ->
                    method.getName().equals("now")
                        ? (Object) (clock[0] += 20_000_000)
                        : new RadioSettings("", false, "", "", 0, 0, 0, 0, 0, ""));
    Alice alice = new Alice(radio, 10.05);
    assertThat(alice.awaitSlot(TURNAROUND, () -> clock[0] > 60_000_000)).isFalse();
    assertThat(clock[0]).isLessThan(100_000_000);
    assertThat(alice.awaitSlot(TURNAROUND, () -> false)).isTrue();
    assertThat(clock[0]).isEqualTo(200_000_001);
  }

  @Test
  void failuresHaveTheirCause() {
    assertThat(once(40, 40, challenge(1, 0, 4000))).isEqualTo(new Outcome.Failed(Cause.LATE));
    assertThat(once(64, 40, challenge(1, 1, TURNAROUND)))
        .isEqualTo(new Outcome.Failed(Cause.REPLY_CLIPPED));
    assertThat(once(40, 64, challenge(1, 2, TURNAROUND)))
        .isEqualTo(new Outcome.Failed(Cause.CHALLENGE_CLIPPED));
    assertThat(once(-20, 40, challenge(1, 3, TURNAROUND)))
        .isEqualTo(new Outcome.Failed(Cause.REPLY_MISSED));
  }

  /** Sends {@code burst} from a third radio, {@code offset} samples after the reply is due. */
  private Outcome withNeighbour(Samples burst, int offset, int address) {
    Radio radio = radio("alice", 40);
    Radio neighbour = radio("neighbour", 40);
    Alice alice = new Alice(radio, 0.01);
    neighbour.transmit(
        neighbour.now() + alice.nextSlot(TURNAROUND) - radio.now() + 1200 + TURNAROUND + offset,
        burst);
    try (Responder device = new Responder(radio("device", 40), address)) {
      return alice.exchange(challenge(1, 5, TURNAROUND), device);
    }
  }

  @Test
  void aFrameThatStrikesOnlyThePrecodedSymbolsFailsTheExchange() {
    Samples frame = Signals.frame();
    frame.scale(0.1);
    assertThat(withNeighbour(frame, 1300, 1)).isEqualTo(new Outcome.Failed(Cause.INTERFERENCE));
  }

  @ParameterizedTest
  @CsvSource({"1, 4, CHALLENGE_MISSED", "2, 5, CHALLENGE_MISSED", "1, 5, SIDE_LINK"})
  void aliceTakesNoReplyButTheOneThatHerDeviceSent(int address, int sequence, Cause cause) {
    Samples reply = reply(challenge(address, sequence, TURNAROUND), Tones.of(k -> 0.05, k -> 0));
    assertThat(withNeighbour(reply, 0, 9)).isEqualTo(new Outcome.Failed(cause));
  }

  @Property(tries = 30, seed = "1")
  void aDeepFadeIsLimitedAndFlagged(
      @ForAll @IntRange(min = 1, max = 26) int faded, @ForAll boolean toZero) {
    Samples reply =
        reply(
            challenge(1, 0, TURNAROUND),
            Tones.of(k -> k != faded ? 0.05 : toZero ? 0 : 1e-4, k -> 0));
    Receiver receiver = new Receiver(reply.stream());
    Frame frame = receiver.next();
    assertThat(reply.peak()).isLessThan(0.73);
    assertThat(frame.signal().samples())
        .as("neighbours defer for the whole reply")
        .isGreaterThanOrEqualTo(reply.length());
    Outcome.Block pc = Reply.read(receiver, challenge(1, 0, TURNAROUND)).blocks().get(0);
    assertThat(pc.limited()).isTrue();
    assertThat(receiver.tones(1232, 2).meanPower() / (0.18 * 0.18))
        .isCloseTo(pc.power(), withinPercentage(0.1));
  }

  @Test
  void pcFollowsTheChannelsStrengthAndRcDoesNot() {
    Receiver receiver =
        new Receiver(reply(challenge(1, 0, TURNAROUND), Tones.of(k -> 0.1, k -> 0)).stream());
    receiver.next();
    assertThat(receiver.tones(1232, 2).meanPower())
        .isCloseTo(0.25 * 0.18 * 0.18, withinPercentage(0.1));
    assertThat(receiver.tones(1408, 2).meanPower())
        .isCloseTo(2 * 0.18 * 0.18, withinPercentage(0.1));
  }

  /** On a flat channel the symbol is L-LTF's, whose peak power is about twice its mean. */
  @ParameterizedTest
  @CsvSource({"false, 2", "false, 0.5", "true, 9", "true, 16"})
  void trcHasRcsPowerUnlessItsPeakIsLimitedAndTheHeaderSaysWhich(boolean limited, float eta) {
    Challenge challenge = new Challenge(1, 0, Set.of(Precoding.TRC), false, TURNAROUND, eta, 0);
    Samples reply = reply(challenge, Tones.of(k -> 0.1, k -> 0));
    Receiver receiver = new Receiver(reply.stream());
    receiver.next();
    Outcome.Block trc = Reply.read(receiver, challenge).blocks().get(0);
    double power = receiver.tones(1232, 2).meanPower() / (0.18 * 0.18);
    assertThat(trc.power()).isCloseTo(power, withinPercentage(0.1));
    assertThat(trc.limited()).isEqualTo(limited);
    assertThat(reply.peak()).isLessThan(0.73);
    if (!limited) {
      assertThat(power).isCloseTo(eta, withinPercentage(0.1));
    }
  }

  @Test
  void aDeviceThatLeavesOutTrcIsRefused() {
    Challenge earlier =
        new Challenge(1, 5, Set.of(Precoding.PC, Precoding.RC), true, TURNAROUND, 2, 0.05f);
    Samples reply = reply(earlier, Tones.of(k -> 0.05, k -> 0));
    assertThatThrownBy(() -> withNeighbour(reply, 0, 9)).hasMessageContaining("earlier rfprint");
  }

  private static Samples reply(Challenge challenge, Tones channel) {
    Receiver receiver =
        new Receiver(new Transmitter().frame(Rate.MBPS_6, challenge.toBytes()).stream());
    HeardChallenge heard = new HeardChallenge(List.of());
    assertThat(heard.read(receiver, receiver.next().signal())).isTrue();
    Precoder precoder = new Precoder(Slots.BUILT_IN, Disguise.NONE);
    precoder.invert(channel);
    return precoder.reply(heard, receiver);
  }
}
