package io.rfprint.radio.usrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;
import java.nio.FloatBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Delays that virtual time does not have, on a stream whose clock runs while the driver waits. */
class WaitingTest {
  private final Clocked usrp = new Clocked();
  private final Radio radio =
      UsrpRadio.on(usrp, UsrpAddress.of("serial=1"), new RadioSetup("a", Model.B210, 2412e6));

  /** gr-uhd's sink can sleep for 100 ms, and a B2xx's buffers hold 26 ms. */
  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.2})
  void aDeviceKeepsUpWithItsStreamWhileAnAcknowledgementIsLate(double turnaroundSeconds) {
    Listening listening = radio.listen();
    long reply = listening.next() + Ofdm.samples(turnaroundSeconds);
    radio.transmit(reply, new Samples(1000));
    usrp.acknowledged = reply + Ofdm.samples(0.1);
    radio.awaitSent();
    assertThat(usrp.clock).isGreaterThanOrEqualTo(usrp.acknowledged);
    assertThat(usrp.mostUnread).isLessThan(Ofdm.samples(0.02));
  }

  @Test
  void anAcknowledgementThatNeverComesIsATimeout() {
    radio.transmit(radio.listen().next() + Ofdm.samples(0.002), new Samples(1000));
    assertThatThrownBy(radio::awaitSent).hasMessage("timeout");
    assertThat(usrp.clock).isBetween(Ofdm.samples(0.2), Ofdm.samples(1));
  }

  /** OVERRUN_RESTART_DELAY in UHD's radio_control_impl.cpp. */
  @Test
  void thePauseOfAnX3xxAfterAnOverflowIsNoSecondFault() {
    Listening listening = radio.listen();
    usrp.clock += Ofdm.samples(0.2);
    usrp.overflowed = true;
    assertThatThrownBy(listening::next).hasMessage("overflow");
    long resumes = usrp.clock + Ofdm.samples(0.05);
    usrp.position = resumes;
    long time = listening.next();
    while (time == Listening.NOTHING) {
      time = listening.next();
    }
    assertThat(time).isEqualTo(resumes);
  }

  private static final class Clocked extends ObligingUsrp {
    private static final int PACKET = 2000;

    private final FloatBuffer zeros = FloatBuffer.allocate(2 * PACKET);
    long clock;
    long position;
    long mostUnread;
    long acknowledged = Long.MAX_VALUE;
    boolean overflowed;

    Clocked() {
      super("B210");
    }

    private boolean waitUntil(long time, double timeoutSeconds) {
      clock = Math.max(clock, Math.min(time, clock + Ofdm.samples(timeoutSeconds)));
      mostUnread = Math.max(mostUnread, clock - position);
      return clock >= time;
    }

    @Override
    public long now() {
      return clock;
    }

    @Override
    public void send(long time, Samples burst, double timeoutSeconds) {}

    @Override
    public int nextEvent(double timeoutSeconds) {
      return waitUntil(acknowledged, timeoutSeconds) ? 1 : 0;
    }

    @Override
    public boolean read(Packet into, double timeoutSeconds) {
      if (overflowed) {
        overflowed = false;
        throw new RadioFault(RadioFault.Kind.OVERFLOW);
      }
      if (!waitUntil(position + PACKET, timeoutSeconds)) {
        return false;
      }
      into.fill(position, zeros, PACKET);
      position += PACKET;
      return true;
    }
  }
}
