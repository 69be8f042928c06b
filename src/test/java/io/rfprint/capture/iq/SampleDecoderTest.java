package io.rfprint.capture.iq;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.capture.SampleFormat;
import io.rfprint.dsp.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class SampleDecoderTest {
  @Test
  void everyInt16IsExactlyItsShareOfFullScale() {
    int count = 1 << 16;
    ByteBuffer bytes = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
    Samples expected = new Samples(count + 3);
    for (int n = 0; n < count; n++) {
      bytes.putShort((short) (n - 32768)).putShort((short) (32767 - n));
      expected.i()[n + 3] = (n - 32768) / 32768f;
      expected.q()[n + 3] = (32767 - n) / 32768f;
    }
    Samples read = new Samples(count + 3);

    new SampleDecoder(SampleFormat.CI16_LE, 1, 0).decode(bytes, read, 3, count);

    assertThat(read.i()).isEqualTo(expected.i());
    assertThat(read.q()).isEqualTo(expected.q());
  }
}
