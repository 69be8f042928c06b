package io.rfprint.capture.csi;

import io.rfprint.Progress;
import io.rfprint.capture.CsiRecording;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Records and lines as each tool writes them, with a value that tells its place. */
final class CardFiles {
  static final String SENDER = "02:00:00:00:ab:01";

  /** What was read of a file. */
  record Read(List<CsiReport> reports, List<String> notes) {}

  private CardFiles() {}

  static Read read(Path file, byte[]... parts) throws IOException {
    Read read = new Read(new ArrayList<>(), new ArrayList<>());
    Progress progress =
        new Progress() {
          @Override
          public void note(String message) {
            read.notes.add(message);
          }
        };
    ((CsiRecording) Recording.open(Files.write(file, joined(parts)), ReadOptions.DEFAULT, progress))
        .forEachReport(read.reports::add, progress);
    return read;
  }

  static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  static int real(int antenna, int stream, int place) {
    return 100 - 70 * antenna - 20 * stream - place % 13;
  }

  static int imaginary(int place) {
    return place % 251 - 128;
  }

  /** {@code antennas} holds the antenna of each receive chain. */
  static byte[] intel(int rate, int streams, int... antennas) {
    Bits matrix = new Bits();
    int selection = 0;
    for (int tone = 0; tone < 30; tone++) {
      matrix.add(5, 3);
      for (int chain = 0; chain < antennas.length; chain++) {
        selection |= antennas[chain] << (2 * chain);
        for (int stream = 0; stream < streams; stream++) {
          matrix.add(real(antennas[chain], stream, tone), 8);
          matrix.add(imaginary(tone), 8);
        }
      }
    }
    byte[] packed = matrix.bytes(1);
    ByteBuffer body = ByteBuffer.allocate(20 + packed.length).order(ByteOrder.LITTLE_ENDIAN);
    body.putInt(123_456).putInt(7).put((byte) antennas.length).put((byte) streams);
    body.put(new byte[] {37, 38, 39, -127, 23}).put((byte) selection);
    body.putShort((short) packed.length).putShort((short) rate).put(packed);
    return intelRecord(0xbb, body.array());
  }

  static byte[] intelRecord(int code, byte[] body) {
    return ByteBuffer.allocate(3 + body.length)
        .putShort((short) (1 + body.length))
        .put((byte) code)
        .put(body)
        .array();
  }

  /** Without tones it has no matrix. The frame is QoS data, or absent. */
  static byte[] atheros(ByteOrder order, int megahertz, int tones, int nr, int nc, boolean frame) {
    Bits matrix = new Bits();
    for (int tone = 0; tone < tones; tone++) {
      for (int stream = 0; stream < nc; stream++) {
        for (int antenna = 0; antenna < nr; antenna++) {
          matrix.add(4 * imaginary(tone), 10);
          matrix.add(4 * real(antenna, stream, tone), 10);
        }
      }
    }
    byte[] packed = matrix.bytes(2);
    byte[] payload =
        HexFormat.of().parseHex(frame ? "88012c00ffffffffffff02000000ab01" + "5a".repeat(40) : "");
    ByteBuffer record = ByteBuffer.allocate(27 + packed.length + payload.length).order(order);
    record.putShort((short) (record.capacity() - 2)).putLong(1_461_024_888);
    record.putShort((short) packed.length).putShort((short) megahertz);
    record.put(new byte[] {0, 0, -113, (byte) (tones / 114), (byte) tones, (byte) nr, (byte) nc});
    record.put(new byte[] {52, 38, 52, 36}).putShort((short) payload.length);
    return record.put(packed).put(payload).array();
  }

  /** Two antennas by two streams. {@code gap} unused values lie in the middle of each. */
  static byte[] feit(int rate, int tones, int gap, Set<Integer> pilots) {
    int size = 4 * 4 * (tones + gap);
    ByteBuffer record = ByteBuffer.allocate(272 + size).order(ByteOrder.LITTLE_ENDIAN);
    record.putInt(0, size).put(46, (byte) 2).put(47, (byte) 2).putInt(52, tones + gap);
    record.put(68, HexFormat.ofDelimiter(":").parseHex(SENDER)).putInt(92, rate).position(272);
    for (int n = 0; n < 4; n++) {
      for (int place = 0; place < tones; place++) {
        if (place == tones / 2) {
          record.put(new byte[4 * gap]);
        }
        record.putShort((short) (pilots.contains(place) ? 0 : 200 * real(n / 2, n % 2, place)));
        record.putShort((short) (pilots.contains(place) ? 0 : imaginary(place)));
      }
    }
    return record.array();
  }

  /** Subcarrier k holds 40 + k + i(k - 10) up to {@code edge}. Further fields hold 99. */
  static int[] espValues(boolean centred, int edge, int count) {
    int[] values = new int[count];
    Arrays.fill(values, 99);
    for (int bin = 0; bin < 64; bin++) {
      int k = centred ? bin - 32 : bin < 32 ? bin : bin - 64;
      boolean used = k != 0 && Math.abs(k) <= edge;
      values[2 * bin] = used ? k - 10 : 0;
      values[2 * bin + 1] = used ? 40 + k : 0;
    }
    System.arraycopy(new int[] {101, -48, 97, 0}, 0, values, 0, 4);
    return values;
  }

  static String csiToolLine(int secondary, int len, int[] values) {
    return "CSI_DATA,PASSIVE,02:00:00:00:AB:01,"
        + control(secondary)
        + ",0,2.695925,"
        + len
        + ",["
        + listed(values, " ")
        + " ]\n";
  }

  static String espCsiLine(int secondary, int[] values) {
    return "CSI_DATA,17,"
        + SENDER
        + ","
        + control(secondary)
        + ","
        + values.length
        + ",1,\"["
        + listed(values, ",")
        + "]\"\n";
  }

  private static String control(int secondary) {
    return "-61,11,1,4,0,1,1,1,0,0,0,-97,2,6," + secondary + ",2504852,0,1554,0";
  }

  private static String listed(int[] values, String between) {
    return IntStream.of(values).mapToObj(String::valueOf).collect(Collectors.joining(between));
  }

  private static final class Bits {
    private final BitSet bits = new BitSet();
    private int size;

    void add(int value, int width) {
      IntStream.range(0, width).forEach(bit -> bits.set(size++, ((value >> bit) & 1) == 1));
    }

    byte[] bytes(int word) {
      return Arrays.copyOf(bits.toByteArray(), (size + 8 * word - 1) / (8 * word) * word);
    }
  }
}
