package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Transmitter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderTest {
  private static final byte TAG = 0x5b;

  /** Without its last sample, its checksum still holds. */
  @ParameterizedTest
  @CsvSource({"0, true", "1, false", "500, false"})
  void itOpensOnlyIfTheStreamHoldsAllOfIt(int missing, boolean opens) {
    Header header = new Header(Header.SHORT_FIELD_BYTES);
    header.begin(TAG).putInt(42);
    Samples frame = new Transmitter().frame(Rate.MBPS_6, header.seal());
    Receiver receiver = new Receiver(frame.slice(-300, 300 + frame.length() - missing).stream());
    assertThat(receiver.next().start()).isEqualTo(300);
    assertThat(new Header(Header.SHORT_FIELD_BYTES).open(receiver, TAG) != null).isEqualTo(opens);
  }
}
