package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.BusyChannel;
import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.ObligingUsrp;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ReadAheadTest {
  private static final int FRAMES = 15;
  private static final Samples AIR = BusyChannel.of(FRAMES, 24, 1).air();

  /** Gives the air once, then throws, and then gives noiseless silence. */
  private static final class Script extends ObligingUsrp {
    private static final int PACKET = 1000;

    final CountDownLatch allRead = new CountDownLatch(1);
    private final RuntimeException atEnd;
    private boolean streaming;
    private int time;

    Script(RuntimeException atEnd) {
      super("B210");
      this.atEnd = atEnd;
    }

    Radio open() {
      return UsrpRadio.on(
          this, UsrpAddress.of("serial=1"), new RadioSetup("alice", Model.B210, 2.412e9));
    }

    @Override
    public boolean read(Packet into, double timeoutSeconds) {
      if (streaming && time > AIR.length() && allRead.getCount() > 0) {
        allRead.countDown();
        throw atEnd;
      }
      FloatBuffer packet = FloatBuffer.allocate(2 * PACKET);
      AIR.slice(time, PACKET).interleave(packet);
      into.fill(time, packet, PACKET);
      time += streaming ? PACKET : 0;
      return streaming;
    }

    @Override
    public void receiveOnward() {
      streaming = true;
    }

    @Override
    public void stopReceiving() {
      streaming = false;
    }

    @Override
    public long now() {
      return time;
    }

    @Override
    public void send(long at, Samples burst, double timeoutSeconds) {
      throw new AssertionError("a monitor sends nothing");
    }

    @Override
    public int nextEvent(double timeoutSeconds) {
      return 0;
    }
  }

  @BeforeAll
  static void rehearse() {
    try (Radio radio = new Script(new RadioFault(RadioFault.Kind.OVERFLOW)).open()) {
      MonitorRehearsal.ensure(radio, 20e6);
    }
  }

  @Test
  void theRadioIsReadWhileTheReaderIsBusyAndAFaultComesAfterItsFrames() throws Exception {
    Script usrp = new Script(new RadioFault(RadioFault.Kind.OVERFLOW));
    try (Radio radio = usrp.open();
        Monitor monitor = new Monitor(radio, clock -> clock > 2L * AIR.length())) {
      usrp.allRead.await();
      for (int n = 0; n < FRAMES; n++) {
        assertThat(monitor.next().transmitter())
            .isEqualTo(BusyChannel.address(n % BusyChannel.SENDERS));
      }
      assertThatThrownBy(monitor::next).isInstanceOf(RadioFault.class);
      assertThat(monitor.next()).as("it goes on, until it is stopped").isNull();
    }
    assertThat(usrp.streaming).isFalse();
  }

  @Test
  void onlyWantedFramesAreGivenAndARadioThatIsGoneEndsIt() {
    List<String> heard = new ArrayList<>();
    try (Radio radio = new Script(new FailureException("unplugged.")).open();
        Monitor monitor = new Monitor(radio, clock -> false)) {
      String wanted = BusyChannel.address(1);
      assertThatThrownBy(
              () -> {
                while (true) {
                  heard.add(monitor.next((sender, time) -> sender.equals(wanted)).transmitter());
                }
              })
          .hasMessage("unplugged.");
      assertThat(heard).containsExactly(wanted, wanted, wanted);
    }
  }

  @Test
  void itClosesWhileItsQueueIsFull() throws Exception {
    Script usrp = new Script(new RadioFault(RadioFault.Kind.OVERFLOW));
    AtomicBoolean full = new AtomicBoolean();
    try (Radio radio = usrp.open();
        Monitor monitor = new Monitor(radio, clock -> full.get())) {
      while (!full.get()) {
        Thread.sleep(5);
        full.set(
            Thread.getAllStackTraces().keySet().stream()
                .anyMatch(t ->
                    t.getName().equals("rfprint radio") && t.getState() == Thread.State.WAITING));
      }
      assertThat(monitor.next()).isNull();
    }
    assertThat(usrp.streaming).isFalse();
  }
}
