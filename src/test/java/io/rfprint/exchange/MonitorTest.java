package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.BusyChannel;
import io.rfprint.Signals;
import io.rfprint.benchmark.Workloads;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.ObligingUsrp;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import java.nio.FloatBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class MonitorTest {
  /** An N210 whose stream begins at 1 s on its clock, each time, and ends with the air. */
  private static final class Replaying extends ObligingUsrp {
    private static final int PACKET = 363;
    private static final long BEGINNING = 25_000_000;

    private final Samples air;
    private int sent;

    Replaying(Samples air) {
      super("N210r4");
      this.air = air;
    }

    @Override
    public void receiveOnward() {
      sent = 0;
    }

    @Override
    public boolean read(Packet into, double timeoutSeconds) {
      if (sent > air.length() + 100 * PACKET) {
        return false;
      }
      FloatBuffer packet = FloatBuffer.allocate(2 * PACKET);
      air.slice(sent, PACKET).interleave(packet);
      into.fill(now(), packet, PACKET);
      sent += PACKET;
      return true;
    }

    @Override
    public long now() {
      return BEGINNING + sent;
    }

    @Override
    public void send(long time, Samples burst, double timeoutSeconds) {
      throw new AssertionError("a monitor sends nothing");
    }

    @Override
    public int nextEvent(double timeoutSeconds) {
      return 0;
    }
  }

  @Test
  void anN210sFramesHaveTheirSendersAndTheirTimesAtTwentyMegasamples() {
    BusyChannel busy = BusyChannel.of(10, 26, 3);
    Samples air = busy.air().slice(-1000, busy.air().length() + 1000);
    List<Frame> sent = Signals.frames(air.stream());
    try (Radio radio =
            UsrpRadio.on(
                new Replaying(Workloads.at(25e6, air)),
                UsrpAddress.of("addr=none"),
                new RadioSetup("alice", Model.N210, 2.412e9));
        Monitor monitor = new Monitor(radio, clock -> false)) {
      for (int n = 0; n < busy.payloads().size(); n++) {
        Monitor.Heard heard = monitor.next();
        assertThat(heard.time()).isEqualTo(20_000_000 + sent.get(n).start());
        assertThat(heard.transmitter()).isEqualTo(MacFrame.transmitter(busy.payloads().get(n)));
        assertThat(monitor.clock()).isBetween(heard.time() - 20_000, 20_000_000L + air.length());
      }
    }
  }
}
