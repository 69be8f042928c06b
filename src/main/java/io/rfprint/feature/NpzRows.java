package io.rfprint.feature;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Features as an {@code .npz} that NumPy loads without pickle. An array's header needs its length,
 * so rows wait in a temporary file, not in memory, until the last is known.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from ByteBuffer.allocate.
final class NpzRows implements FeatureFile.Rows {
  private static final byte[] NPY_MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int NPY_ALIGNMENT = 64;

  // A waiting row: three indices into the texts, the start, the SNR, the emulated flag, the values.
  private static final List<String> TEXT_COLUMNS = List.of("file", "device", "condition");
  private static final int START_AT = 12;
  private static final int SNR_AT = 20;
  private static final int EMULATED_AT = 28;
  private static final int VALUES_AT = 29;

  private final ZipOutputStream zip;
  private final Method method;
  private final FileChannel spool;
  private final OutputStream waiting;
  private final ByteBuffer row;
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final int[] widths = {1, 1, 1};
  private long rows;

  NpzRows(OutputStream out, Method method, Path folder) throws IOException {
    this.method = method;
    zip = new ZipOutputStream(out);
    // Features are noise to a compressor, which would only cost time.
    zip.setLevel(0);
    row = littleEndian(VALUES_AT + Double.BYTES * method.subcarriers().size());
    spool =
        FileChannel.open(
            Files.createTempFile(folder, ".rfprint-", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    waiting = new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16);
  }

  @Override
  public void add(Feature feature, boolean emulated) throws IOException {
    Observation observation = feature.observation();
    row.clear();
    putText(0, observation.file().toString());
    putText(1, Objects.toString(observation.device(), ""));
    putText(2, Objects.toString(observation.condition(), ""));
    row.putLong(observation.start()).putDouble(observation.snrDb()).put((byte) (emulated ? 1 : 0));
    for (double value : feature.values()) {
      row.putDouble(value);
    }
    waiting.write(row.array());
    rows++;
  }

  @Override
  public void finish() throws IOException {
    waiting.flush();
    List<Integer> subcarriers = method.subcarriers();
    copyColumn("features", "<f8", rows + ", " + subcarriers.size(), VALUES_AT, row.capacity());
    copyColumn("start", "<i8", rows + ",", START_AT, SNR_AT);
    copyColumn("snr_db", "<f8", rows + ",", SNR_AT, EMULATED_AT);
    copyColumn("emulated", "|b1", rows + ",", EMULATED_AT, VALUES_AT);
    List<String> byIndex = List.copyOf(texts.keySet());
    for (int column = 0; column < TEXT_COLUMNS.size(); column++) {
      int at = Integer.BYTES * column;
      int width = widths[column];
      begin(TEXT_COLUMNS.get(column), "<U" + width, rows + ",");
      writeRows(() -> utf32(byIndex.get(row.getInt(at)), width));
    }
    begin("subcarriers", "<i4", subcarriers.size() + ",");
    ByteBuffer numbers = littleEndian(Integer.BYTES * subcarriers.size());
    subcarriers.forEach(numbers::putInt);
    zip.write(numbers.array());
    begin("method", "<U" + method.name().length(), "");
    zip.write(utf32(method.name(), method.name().length()));
    zip.finish();
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      spool.close();
    }
  }

  private void putText(int column, String text) {
    row.putInt(texts.computeIfAbsent(text, added -> texts.size()));
    widths[column] = Math.max(widths[column], text.length());
  }

  private void copyColumn(String name, String type, String shape, int from, int to)
      throws IOException {
    begin(name, type, shape);
    writeRows(() -> Arrays.copyOfRange(row.array(), from, to));
  }

  private void writeRows(Supplier<byte[]> cell) throws IOException {
    DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Channels.newInputStream(spool.position(0)), 1 << 16));
    OutputStream out = new BufferedOutputStream(zip, 1 << 16);
    for (long n = 0; n < rows; n++) {
      in.readFully(row.array());
      out.write(cell.get());
    }
    out.flush();
  }

  private void begin(String name, String type, String shape) throws IOException {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    int padding =
        Math.floorMod(-(NPY_MAGIC.length + Short.BYTES + header.length() + 1), NPY_ALIGNMENT);
    byte[] text = (header + " ".repeat(padding) + "\n").getBytes(StandardCharsets.US_ASCII);
    ZipEntry entry = new ZipEntry(name + ".npy");
    // A fixed time, so that the same features give the same file.
    entry.setTime(0);
    zip.putNextEntry(entry);
    zip.write(NPY_MAGIC);
    zip.write(littleEndian(Short.BYTES).putShort((short) text.length).array());
    zip.write(text);
  }

  private static byte[] utf32(String text, int width) {
    ByteBuffer bytes = littleEndian(Integer.BYTES * width);
    text.codePoints().forEach(bytes::putInt);
    return bytes.array();
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
