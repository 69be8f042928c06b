package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.campaign.LinkStatus;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.StatusBoard;
import io.rfprint.exchange.Cause;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StatusBoardTest {
  private static List<LinkStatus> links(int done) {
    return List.of(
        new LinkStatus("los", "a", done, 100, Map.of(Cause.REPLY_CLIPPED, 3L), 21.04, 0.5, null),
        new LinkStatus("los", "b", 0, 100, Map.of(), null, 0, null));
  }

  @Test
  void aLogGetsEachDevicesLineNowAndThen() {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    StatusBoard board =
        new StatusBoard(
            new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), ""), nanos::get);
    board.show(links(10));
    assertThat(err.toString()).isEmpty();
    nanos.set(40_000_000_000L);
    board.show(links(30));
    // Twenty exchanges took 40 s, and seventy are left.
    assertThat(err.toString().lines())
        .containsExactly(
            "los",
            "device    done  SNR dB  peak dBFS     left  failed",
            "a       30/100    21.0       -6.0  0:02:20  3 reply_clipped",
            "b        0/100       -          -        -  0");
  }
}
