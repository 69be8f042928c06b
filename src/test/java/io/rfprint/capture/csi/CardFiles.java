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

  /** A record of a 20 MHz frame on channel 6, with another segment before its CSI. */
  static byte[] pico(
      int recordVersion,
      int version,
      int device,
      int format,
      int tones,
      int antennas,
      int streams,
      byte[] matrix) {
    ByteBuffer csi = ByteBuffer.allocate(64 + matrix.length).order(ByteOrder.LITTLE_ENDIAN);
    csi.put(new byte[] {4, 'C', 'S', 'I', 0})
        .putShort((short) version)
        .putShort((short) device)
        .put(new byte[version >= 4 ? 1 : 0]);
    csi.put((byte) format)
        .putShort((short) 20)
        .putLong(2_437_000_000L)
        .putLong(20_000_000)
        .putInt(312_500)
        .putShort((short) tones);
    csi.put(new byte[] {(byte) streams, (byte) antennas, 0})
        .put(version >= 3 ? new byte[] {1, 0} : new byte[0])
        .put((byte) 0b100100);
    csi.put(new byte[version >= 2 ? 2 : 0]).putInt(matrix.length).put(matrix).flip();
    byte[] frame = HexFormat.of().parseHex("08000000ffffffffffff02000000ab01ffffffffffff0000");
    ByteBuffer record = ByteBuffer.allocate(128 + csi.limit()).order(ByteOrder.LITTLE_ENDIAN);
    record
        .putInt(0)
        .putInt(0x20150315)
        .putShort((short) recordVersion)
        .put((byte) 2)
        .put(recordVersion == 2 ? new byte[] {1, 0} : new byte[0]);
    record.putInt(6).put(new byte[] {1, 'X', 1, 0, 7, 7}).putInt(csi.limit()).put(csi);
    if (recordVersion == 2) {
      record.putInt(frame.length);
    }
    record.put(frame).putInt(0, record.position() - 4);
    return Arrays.copyOf(record.array(), record.position());
  }

  /** The 52 legacy tones, as PicoScenes stores a USRP's. */
  static byte[] usrpMatrix(int antennas, int streams) {
    ByteBuffer matrix =
        ByteBuffer.allocate(137 + 16 * 52 * antennas * streams).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.rangeClosed(-26, 26).filter(k -> k != 0).forEach(k -> matrix.putShort((short) k));
    matrix
        .put(new byte[] {'B', 'B', 'v', '2', 3})
        .putLong(52)
        .putLong(streams)
        .putLong(antennas)
        .put(new byte[] {'C', 'D', 64, 'C'});
    for (int n = 0; n < 52 * antennas * streams; n++) {
      matrix
          .putDouble(real(n / 52 / streams, n / 52 % streams, n % 52))
          .putDouble(imaginary(n % 52));
    }
    return matrix.array();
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
