package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.SharedData;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The worked example of IEEE 802.11a, Annex G: 100 bytes at 36 Mb/s, printed to three decimals. */
class AnnexGTest {
  private static final double PRINTED_PRECISION = 0.001;

  /** The standard's inverse FFT divides by 64, ours by √52. */
  private static final double SCALE = Math.sqrt(52) / 64;

  @Test
  void preambleIsTheStandards() throws IOException {
    assertMatchesExample(Preamble.samples());
  }

  @Test
  void packetDecodesToItsText() throws IOException {
    Receiver receiver = new Receiver(example().stream());
    Frame frame = receiver.next();

    assertThat(frame.start()).isZero();
    assertThat(frame.signal()).isEqualTo(new Signal(Rate.MBPS_36, 100));
    assertThat(new String(receiver.payload(frame.signal()), StandardCharsets.ISO_8859_1))
        .contains("Joy, bright spark of divinity");
  }

  @Test
  void itsPayloadEncodesToTheSamePacket() throws IOException {
    Receiver receiver = new Receiver(example().stream());
    byte[] payload = receiver.payload(receiver.next().signal());

    assertMatchesExample(new Transmitter().frame(Rate.MBPS_36, payload));
  }

  private static void assertMatchesExample(Samples ours) throws IOException {
    Samples example = example();
    for (int n = 0; n < ours.length(); n++) {
      boolean windowed = n == 0 || n == 160 || (n >= 320 && n % 80 == 0);
      if (!windowed) {
        assertThat(SCALE * ours.i()[n])
            .as("I[%d]", n)
            .isCloseTo(example.i()[n], within(PRINTED_PRECISION));
        assertThat(SCALE * ours.q()[n])
            .as("Q[%d]", n)
            .isCloseTo(example.q()[n], within(PRINTED_PRECISION));
      }
    }
  }

  private static Samples example() throws IOException {
    List<String> lines = Files.readAllLines(SharedData.path("data/annex-g/packet.txt"));
    Samples samples = new Samples(lines.size());
    for (int n = 0; n < lines.size(); n++) {
      String[] fields = lines.get(n).trim().split("\\s+");
      samples.i()[n] = Float.parseFloat(fields[1]);
      samples.q()[n] = Float.parseFloat(fields[2]);
    }
    return samples;
  }
}
