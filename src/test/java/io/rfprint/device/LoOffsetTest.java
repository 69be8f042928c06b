package io.rfprint.device;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.radio.usrp.UsrpAddress;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoOffsetTest {
  @Test
  void itPointsDownOnTheChannelsWhoseImageWouldLeaveTheBand() {
    // Channel 10's image would reach 2457 + 20 + 8.3 MHz, and the band ends at 2483.5 MHz.
    assertThat(IntStream.rangeClosed(1, 13).filter(n -> UsrpAddress.pointsDown(2407e6 + 5e6 * n)))
        .containsExactly(10, 11, 12, 13);
    assertThat(
            IntStream.of(36, 48, 52, 60, 64, 100, 136, 140, 144, 149, 161, 165)
                .filter(n -> UsrpAddress.pointsDown(5000e6 + 5e6 * n)))
        .containsExactly(140, 144, 165);
    assertThat(UsrpAddress.pointsDown(915e6)).isFalse();
  }

  @Test
  void anAgentLearnsThatItStaysAbove() {
    UsrpAddress usual = UsrpAddress.of("serial=1");
    for (UsrpAddress address : new UsrpAddress[] {usual, usual.alwaysAbove()}) {
      Connection sent = new Connection(Connection.Driver.UHD, false, address, "pc", "rfprint");
      assertThat(AgentMessage.read(AgentMessage.toBytes(sent), Connection.class)).isEqualTo(sent);
    }
    assertThat(usual.alwaysAbove().withDefault("type", "b200").offsetStaysAbove()).isTrue();
    assertThat(usual.offsetStaysAbove()).isFalse();
  }
}
