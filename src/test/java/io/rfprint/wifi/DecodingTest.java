package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.BusyChannel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DecodingTest {
  /** The counts are those of the first release, which searched all paths of every frame. */
  @ParameterizedTest
  @CsvSource({"12, 19", "14, 20", "20, 42", "21, 53", "22, 59", "24, 60"})
  void noFewerPayloadsAreRightThanWithTheFullSearch(double snrDb, int least) {
    BusyChannel busy = BusyChannel.of(60, snrDb, 2);
    Receiver receiver = new Receiver(busy.air().stream());
    int right = 0;
    for (byte[] sent : busy.payloads()) {
      Signal signal = receiver.next().signal();
      byte[] start = receiver.payloadStart(signal, 16);
      if (Arrays.equals(receiver.payload(signal), sent)) {
        right++;
        assertThat(start).isEqualTo(Arrays.copyOf(sent, 16));
      }
    }
    assertThat(right).isGreaterThanOrEqualTo(least);
  }

  @ParameterizedTest
  @EnumSource(names = {"MBPS_24", "MBPS_48", "MBPS_54"})
  void theNarrowSearchMendsScatteredErrorsByItself(Rate rate) {
    SplittableRandom random = new SplittableRandom(1);
    byte[] sent = new byte[12_000];
    for (int n = 0; n < sent.length - Signal.TAIL_BITS; n++) {
      sent[n] = (byte) random.nextInt(2);
    }
    byte[] coded = new byte[2 * sent.length];
    ConvolutionalCode.encode(sent, sent.length, coded);
    float[] soft = new float[coded.length];
    int errors = 0;
    for (int n = 0; n < soft.length; n++) {
      soft[n] = rate.sends(n) ? (float) (2 * coded[n] - 1 + 0.4 * random.nextGaussian()) : 0;
      errors += soft[n] * (2 * coded[n] - 1) < 0 ? 1 : 0;
    }
    byte[] bits = new byte[sent.length];

    assertThat(new NarrowSearch().decode(soft, sent.length, 1.2f, bits)).isTrue();

    assertThat(errors).isGreaterThan(70);
    assertThat(bits).isEqualTo(sent);
  }
}
