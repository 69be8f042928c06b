package io.rfprint.feature.file;

import io.rfprint.BadInputException;
import io.rfprint.capture.Shard;
import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Method;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.storage.NpyHeader;
import io.rfprint.wifi.ToneSet;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads what {@link NpzRows} wrote, or NumPy saved again, a row at a time. */
record NpzFeatures(
    Path path, String method, Shard shard, String listing, boolean signed, ToneSet tones)
    implements StoredFeatures {
  static final Charset UTF_32 = Charset.forName("UTF-32LE");

  /** One array, read in the order of its values. */
  private static final class Column {
    private final Path path;
    private final ZipEntry entry;
    private final CheckedInputStream checked;
    private final DataInputStream in;
    private final NpyHeader header;
    private final byte[] cell;
    private byte[] cellBefore = {};
    private String text = "";

    /** It must have that type and shape, where −1 stands for any length. */
    Column(Path path, ZipFile zip, String name, String type, long... shape) throws IOException {
      this.path = path;
      entry = zip.getEntry(name + ".npy");
      if (entry == null) {
        throw new BadInputException(path, "lacks the array \"" + name + "\". Extract it again.");
      }
      checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
      in = new DataInputStream(new BufferedInputStream(checked, 1 << 16));
      NpyHeader read = NpyHeader.read(path, in);
      if (read == null
          || !read.type().startsWith(type)
          || read.fortranOrder()
          || read.shape().size() != shape.length
          || IntStream.range(0, shape.length)
              .anyMatch(n -> shape[n] >= 0 && shape[n] != read.shape().get(n))) {
        throw new BadInputException(
            path,
            "its array \"" + name + "\" has not the type or shape that `rfprint extract` writes.");
      }
      header = read;
      cell =
          new byte
              [header.size()
                  * (header.kind() == 'U' ? Integer.BYTES : shape.length > 1 ? (int) shape[1] : 1)];
    }

    ByteBuffer next() throws IOException {
      in.readFully(cell);
      return ByteBuffer.wrap(cell).order(ByteOrder.LITTLE_ENDIAN);
    }

    double[] values() throws IOException {
      double[] values = new double[cell.length / Double.BYTES];
      next().asDoubleBuffer().get(values);
      return values;
    }

    String text() throws IOException {
      in.readFully(cell);
      if (!Arrays.equals(cell, cellBefore)) {
        cellBefore = cell.clone();
        text = new String(cell, UTF_32).replace("\0", "");
      }
      return text;
    }

    void finish() throws IOException {
      if (in.read() >= 0 || checked.getChecksum().getValue() != entry.getCrc()) {
        throw new BadInputException(
            path, "its " + entry.getName() + " does not match its checksum. Copy the file again.");
      }
    }
  }

  /** The arrays that are being read side by side. */
  private record Columns(Path path, ZipFile zip, List<Column> opened) {
    Columns(Path path, ZipFile zip) {
      this(path, zip, new ArrayList<>());
    }

    Column open(String name, String type, long... shape) throws IOException {
      Column column = new Column(path, zip, name, type, shape);
      opened.add(column);
      return column;
    }
  }

  static @Nullable NpzFeatures open(Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      return !has(zip, "features")
          ? null
          : new NpzFeatures(
              path,
              text(path, zip, "method"),
              Shard.parse(text(path, zip, "shard")),
              has(zip, "listing") ? text(path, zip, "listing") : "",
              has(zip, "signature"),
              tones(path, zip));
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw damaged(path);
    }
  }

  @Override
  public void forEach(Consumer<FeatureRow> visitor) {
    Method fitted = StoredFeatures.fitted(path, method, tones);
    long size = MethodCalls.size(fitted);
    try (ZipFile zip = new ZipFile(path.toFile())) {
      requireNames(zip, fitted.valueNames());
      Columns columns = new Columns(path, zip);
      Column values = columns.open("features", "<f8", -1, size);
      long rows = values.header.shape().get(0);
      Column weights = has(zip, "weights") ? columns.open("weights", "<f8", rows, size) : null;
      Column file = columns.open("file", "<U", rows);
      Column start = columns.open("start", "<i8", rows);
      Column device = columns.open("device", "<U", rows);
      Column condition = columns.open("condition", "<U", rows);
      Column emulated = columns.open("emulated", "|b1", rows);
      Column snrDb = columns.open("snr_db", "<f8", rows);
      Column power = columns.open("power", "<f8", rows);
      Column limited = columns.open("limited", "|b1", rows);
      Column transmitter = has(zip, "transmitter") ? columns.open("transmitter", "<U", rows) : null;
      Column signature = signed ? columns.open("signature", "<i8", rows) : null;
      FactorColumns names =
          FactorColumns.among(
              zip.stream().map(entry -> entry.getName().replaceFirst("\\.npy$", "")));
      List<Column> stated = new ArrayList<>();
      for (String name : names.names()) {
        stated.add(columns.open(name, "<U", rows));
      }
      FactorReader factors = new FactorReader(names);
      for (long row = 0; row < rows; row++) {
        String recording = file.text();
        String label = StoredFeatures.label(condition.text());
        List<String> cells = new ArrayList<>(stated.size());
        for (Column column : stated) {
          cells.add(column.text());
        }
        visitor.accept(
            new FeatureRow(
                method,
                recording,
                start.next().getLong(),
                StoredFeatures.label(device.text()),
                label,
                emulated.next().get() != 0,
                snrDb.next().getDouble(),
                power.next().getDouble(),
                limited.next().get() != 0,
                new Sample(values.values(), weights == null ? null : weights.values()),
                factors.next(cells, label, recording),
                transmitter == null ? null : StoredFeatures.label(transmitter.text()),
                signature == null ? new long[0] : new long[] {signature.next().getLong()}));
      }
      for (Column column : columns.opened) {
        column.finish();
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(path);
    }
  }

  /** The method may have been changed since, and its values would then be taken for others. */
  private void requireNames(ZipFile zip, List<String> expected) throws IOException {
    List<String> stored = new ArrayList<>();
    if (has(zip, "names")) {
      Column column = new Column(path, zip, "names", "<U", -1);
      while (stored.size() < column.header.shape().get(0)) {
        stored.add(column.text());
      }
      column.finish();
    }
    if (!stored.equals(expected)) {
      throw new BadInputException(
          path,
          "its values have other names than the method "
              + method
              + " now gives them. Extract it again.");
    }
  }

  private static ToneSet tones(Path path, ZipFile zip) throws IOException {
    if (!has(zip, "kind")) {
      return ToneSet.LEGACY;
    }
    if (has(zip, "names")) {
      return ToneRanges.read(
          path,
          text(path, zip, "kind"),
          has(zip, ToneRanges.NAME) ? text(path, zip, ToneRanges.NAME) : null);
    }
    Column column = new Column(path, zip, "subcarriers", "<i4", -1);
    List<Integer> subcarriers = new ArrayList<>();
    while (subcarriers.size() < Math.min(column.header.shape().get(0), Short.MAX_VALUE)) {
      subcarriers.add(column.next().getInt());
    }
    column.finish();
    return StoredFeatures.tones(text(path, zip, "method"), text(path, zip, "kind"), subcarriers);
  }

  private static boolean has(ZipFile zip, String name) {
    return zip.getEntry(name + ".npy") != null;
  }

  private static String text(Path path, ZipFile zip, String name) throws IOException {
    Column column = new Column(path, zip, name, "<U");
    String text = column.text();
    column.finish();
    return text;
  }

  private static BadInputException damaged(Path path) {
    return new BadInputException(path, "is not a whole .npz file. Copy it again.");
  }
}
