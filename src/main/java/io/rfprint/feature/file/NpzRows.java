package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.storage.NpyHeader;
import io.rfprint.storage.NpyValues;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Writes features as an {@code .npz} that NumPy loads without pickle. An array's header needs its
 * length, so each waits in a temporary file, not in memory, until the last row is known.
 */
@API(status = INTERNAL)
public final class NpzRows implements RowWriter {
  private static final int BUFFER_BYTES = 1 << 18;

  /** Of every array. It is fixed, so that the same features give the same file. */
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final ZipOutputStream zip;
  private final Method method;
  private final FactorColumns factors;
  private final Dataset dataset;
  private final Path folder;
  private final Map<String, Spool> spools = new LinkedHashMap<>();
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final Map<Factors, Integer> circumstances = new LinkedHashMap<>();
  private long rows;

  /** One array's values. Of text and factors it holds indices into a table of them. */
  private final class Spool {
    private final ByteBuffer buffer = littleEndian(BUFFER_BYTES);
    private final FileChannel file;
    private int width = 1;

    Spool(String name) throws IOException {
      file =
          FileChannel.open(
              folder.resolve(".rfprint-" + ThreadLocalRandom.current().nextLong() + "." + name),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }

    ByteBuffer room(int bytes) throws IOException {
      if (buffer.remaining() < bytes) {
        buffer.flip();
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
        buffer.clear();
      }
      return buffer;
    }

    void put(double[] values) throws IOException {
      room(Double.BYTES * values.length).asDoubleBuffer().put(values);
      buffer.position(buffer.position() + Double.BYTES * values.length);
    }

    void put(@Nullable String label) throws IOException {
      String text = Objects.toString(label, "");
      room(Integer.BYTES).putInt(texts.computeIfAbsent(text, _ -> texts.size()));
      width = Math.max(width, text.length());
    }

    /** Gives its bytes a buffer at a time. */
    void replay(IOConsumer<ByteBuffer> reader) throws IOException {
      room(BUFFER_BYTES);
      file.position(0);
      while (IOUtils.read(file, buffer.clear()) > 0) {
        reader.accept(buffer.flip());
      }
    }
  }

  public NpzRows(
      OutputStream out, Method method, FactorColumns factors, Dataset dataset, Path folder) {
    this.factors = factors;
    this.method = method;
    this.dataset = dataset;
    this.folder = folder;
    zip = new ZipOutputStream(out);
    // Features are noise to a compressor, which would only cost time.
    zip.setLevel(0);
  }

  /** Whether the file is as we left it. An array that NumPy saved or added bears another time. */
  public static boolean wrote(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return Stream.of("features", "method", "shard")
              .allMatch(name -> zip.getEntry(name + ".npy") != null)
          && zip.stream().allMatch(entry -> TIME.equals(entry.getTimeLocal()));
    } catch (ZipException | EOFException | DateTimeException | IllegalArgumentException _) {
      return false;
    }
  }

  @Override
  public void add(FeatureRow row) throws IOException {
    spool("features").put(row.sample().values());
    double[] weights = row.sample().weights();
    if (weights != null) {
      spool("weights").put(weights);
    }
    spool("file").put(row.file());
    spool("device").put(row.device());
    spool("condition").put(row.condition());
    spool("transmitter").put(row.transmitter());
    spool("factors")
        .room(Integer.BYTES)
        .putInt(circumstances.computeIfAbsent(row.factors(), _ -> circumstances.size()));
    spool("signature").room(Long.BYTES).putLong(RowWriter.signature(row));
    spool("start").room(Long.BYTES).putLong(row.start());
    spool("snr_db").room(Double.BYTES).putDouble(row.snrDb());
    spool("power").room(Double.BYTES).putDouble(row.power());
    spool("emulated").room(1).put((byte) (row.emulated() ? 1 : 0));
    spool("limited").room(1).put((byte) (row.limited() ? 1 : 0));
    rows++;
  }

  @Override
  public void finish() throws IOException {
    long size = MethodCalls.size(method);
    copy("features", "<f8", rows, size);
    if (spools.containsKey("weights")) {
      copy("weights", "<f8", rows, size);
    }
    copy("start", "<i8", rows);
    copy("snr_db", "<f8", rows);
    copy("power", "<f8", rows);
    copy("emulated", "|b1", rows);
    copy("limited", "|b1", rows);
    copy("signature", "<i8", rows);
    for (String name : List.of("file", "device", "condition", "transmitter")) {
      copyText(name, spool(name), List.copyOf(texts.keySet()), spool(name).width);
    }
    for (String name : factors.names()) {
      List<String> cells =
          circumstances.keySet().stream().map(own -> FactorColumns.cell(name, own)).toList();
      copyText(
          name,
          spool("factors"),
          cells,
          cells.stream().mapToInt(String::length).reduce(1, Math::max));
    }
    describeValues();
    writeText("method", method.name());
    writeText("kind", Methods.tones(method).kind());
    writeText("shard", dataset.options().shard().toString());
    if (dataset.options().shard().partial()) {
      writeText("listing", dataset.listing());
    }
    zip.finish();
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      for (Spool spool : spools.values()) {
        spool.file.close();
      }
    }
  }

  /** A release that knows no named values refuses a file without {@code subcarriers}. */
  private void describeValues() throws IOException {
    List<String> names = method.valueNames();
    if (names.isEmpty()) {
      List<Integer> subcarriers = method.subcarriers();
      begin("subcarriers", "<i4", (long) subcarriers.size());
      ByteBuffer numbers = littleEndian(Integer.BYTES * subcarriers.size());
      subcarriers.forEach(numbers::putInt);
      write(numbers.flip());
      return;
    }
    int width = names.stream().mapToInt(String::length).reduce(1, Math::max);
    begin("names", "<U" + width, (long) names.size());
    for (String name : names) {
      zip.write(utf32(name, width));
    }
    String tones = ToneRanges.of(method);
    if (tones != null) {
      writeText(ToneRanges.NAME, tones);
    }
  }

  private Spool spool(String name) throws IOException {
    Spool spool = spools.get(name);
    if (spool == null) {
      spool = new Spool(name);
      spools.put(name, spool);
    }
    return spool;
  }

  private void copy(String name, String type, Long... shape) throws IOException {
    begin(name, type, shape);
    spool(name).replay(this::write);
  }

  private void copyText(String name, Spool spool, List<String> byIndex, int width)
      throws IOException {
    begin(name, "<U" + width, rows);
    byte[][] cells = new byte[byIndex.size()][];
    OutputStream out = new BufferedOutputStream(zip, BUFFER_BYTES);
    spool.replay(indices -> {
      while (indices.hasRemaining()) {
        int index = indices.getInt();
        if (cells[index] == null) {
          cells[index] = utf32(byIndex.get(index), width);
        }
        out.write(cells[index]);
      }
    });
    out.flush();
  }

  private void writeText(String name, String text) throws IOException {
    begin(name, "<U" + text.length());
    zip.write(utf32(text, text.length()));
  }

  private void begin(String name, String type, Long... shape) throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(TIME);
    zip.putNextEntry(entry);
    new NpyHeader(type, List.of(shape), false).write(zip);
  }

  private void write(ByteBuffer bytes) throws IOException {
    zip.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
  }

  private static byte[] utf32(String text, int width) {
    return Arrays.copyOf(text.getBytes(NpyValues.UTF_32), Integer.BYTES * width);
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
