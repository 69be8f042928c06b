package io.rfprint.wifi;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.SharedData;
import io.rfprint.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Real recordings from OpenOFDM, against the list that an independent receiver made of them. */
class RealFramesTest {
  private static final int START_TOLERANCE = 5;
  private static final double CFO_TOLERANCE_HZ = 5000;

  private record Decoded(Frame frame, boolean ht, boolean fcsOk, String transmitter) {}

  @Test
  void agreesWithTheIndependentReceiver() throws IOException {
    List<String[]> rows = SharedData.rows("data/openofdm/frames.csv");
    Map<String, List<Decoded>> found = new HashMap<>();
    int matched = 0;
    int sameKind = 0;
    int decoded = 0;
    for (String[] row : rows) {
      if (!found.containsKey(row[0])) {
        found.put(row[0], decode(SharedData.path("data/openofdm/" + row[0])));
      }
      for (Decoded ours : found.get(row[0])) {
        Signal signal = ours.frame.signal();
        if (Math.abs(ours.frame.start() - Long.parseLong(row[1])) <= START_TOLERANCE
            && Math.abs(ours.frame.cfoHz() - Double.parseDouble(row[2])) <= CFO_TOLERANCE_HZ
            && signal != null
            && signal.rate().mbps() == Integer.parseInt(row[4])
            && signal.length() == Integer.parseInt(row[5])) {
          matched++;
          sameKind += ours.ht == row[6].equals("1") ? 1 : 0;
          decoded += ours.fcsOk && row[7].equals("1") && ours.transmitter.equals(row[8]) ? 1 : 0;
        }
      }
    }
    assertThat(rows).hasSize(407);
    assertThat(matched).isEqualTo(407);
    assertThat(sameKind).isEqualTo(matched);
    assertThat(decoded).isGreaterThanOrEqualTo(290);
  }

  private static List<Decoded> decode(Path file) throws IOException {
    Receiver receiver = new Receiver(Signals.readInt16(file).stream());
    List<Decoded> frames = new ArrayList<>();
    for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
      Signal signal = frame.signal();
      byte[] payload = signal == null ? new byte[0] : receiver.payload(signal);
      boolean ht = signal != null && signal.rate() == Rate.MBPS_6 && receiver.isHighThroughput();
      frames.add(
          new Decoded(
              frame,
              ht,
              MacFrame.fcsOk(payload),
              Objects.toString(MacFrame.transmitter(payload), "")));
    }
    return frames;
  }
}
