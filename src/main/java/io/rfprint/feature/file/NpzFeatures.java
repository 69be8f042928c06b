package io.rfprint.feature.file;

import io.rfprint.BadInputException;
import io.rfprint.capture.Shard;
import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.storage.NpyValues;
import io.rfprint.storage.TextFile;
import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads what {@link NpzRows} wrote, or a user saved with NumPy, a row at a time. */
record NpzFeatures(
    Path path,
    String method,
    @Nullable Imported imported,
    Shard shard,
    String listing,
    boolean signed,
    ToneSet tones)
    implements StoredFeatures {
  private static final int MOST_VALUES = 1 << 20;

  static @Nullable NpzFeatures open(Path path) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (!has(zip, "features")) {
        return null;
      }
      String name =
          TextFile.clean(
              text(
                  path,
                  zip,
                  "method",
                  String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "")));
      Method known = has(zip, "method") ? StoredFeatures.known(name) : null;
      NpyValues values = required(path, zip, "features").shaped(-1, -1);
      long size = values.shape().get(1);
      if (size == 0 || size > MOST_VALUES || name.isEmpty()) {
        throw values.fault(
            "needs from 1 to " + MOST_VALUES + " values in a row, and its method a name");
      }
      List<String> names = names(path, zip);
      return new NpzFeatures(
          path,
          known == null ? name : known.name(),
          known == null
              ? new Imported(name, names.size() == size ? names : Imported.numbered(size), false)
              : null,
          Shard.parse(text(path, zip, "shard", Shard.WHOLE.toString())),
          text(path, zip, "listing", ""),
          has(zip, "signature"),
          known == null ? ToneSet.LEGACY : tones(path, zip, name));
    } catch (IOException | IllegalArgumentException _) {
      throw Files.isReadable(path)
          ? damaged(path)
          : new BadInputException(path, "cannot be read: permission was denied.");
    }
  }

  @Override
  public void forEach(Consumer<FeatureRow> visitor) {
    Method fitted = imported != null ? imported : StoredFeatures.fitted(path, method, tones);
    int size = MethodCalls.size(fitted);
    try (ZipFile zip = new ZipFile(path.toFile())) {
      NpyValues values = required(path, zip, "features");
      if (imported == null
          && (values.shape().get(1) != size || !names(path, zip).equals(fitted.valueNames()))) {
        throw new BadInputException(
            path,
            "its values have other names, or are more or fewer, than those of the method "
                + method
                + ". Extract it again or, if they are your own, give its array \"method\" a name of"
                + " your own.");
      }
      if (values.byColumn()) {
        throw values.fault("is stored column by column. Save np.ascontiguousarray of it");
      }
      read(zip, values, size, visitor);
    } catch (IOException | IllegalArgumentException _) {
      throw damaged(path);
    }
  }

  private void read(ZipFile zip, NpyValues values, int size, Consumer<FeatureRow> visitor)
      throws IOException {
    long rows = values.shape().get(0);
    NpyValues weights = optional(zip, "weights", rows, size);
    // np.savez takes no array named "file", so a user may have renamed it.
    NpyValues file = optional(zip, has(zip, "file") ? "file" : "recording", rows);
    NpyValues start = optional(zip, "start", rows);
    NpyValues device = required(path, zip, "device").shaped(rows);
    NpyValues condition = optional(zip, "condition", rows);
    NpyValues emulated = optional(zip, "emulated", rows);
    NpyValues snrDb = optional(zip, "snr_db", rows);
    NpyValues power = optional(zip, "power", rows);
    NpyValues limited = optional(zip, "limited", rows);
    NpyValues transmitter = optional(zip, "transmitter", rows);
    NpyValues signature = optional(zip, "signature", rows);
    FactorColumns names =
        FactorColumns.among(zip.stream().map(entry -> entry.getName().replaceFirst("\\.npy$", "")));
    List<NpyValues> stated = new ArrayList<>();
    for (String name : names.names()) {
      stated.add(required(path, zip, name).shaped(rows));
    }
    FactorReader factors = new FactorReader(names);
    for (long row = 0; row < rows; row++) {
      String label = label(condition);
      String sender = label(device);
      String recording = file == null ? path + "#" + label + "/" + sender : file.text();
      List<String> cells = new ArrayList<>(stated.size());
      for (NpyValues column : stated) {
        cells.add(column.text());
      }
      visitor.accept(
          new FeatureRow(
              method,
              recording,
              start == null ? row : start.whole(),
              sender,
              label,
              emulated != null && emulated.whole() != 0,
              snrDb == null ? Double.NaN : snrDb.number(),
              power == null ? 1 : power.number(),
              limited != null && limited.whole() != 0,
              new Sample(values.numbers(size), weights == null ? null : weights.numbers(size)),
              factors.next(cells, label, recording),
              label(transmitter),
              signature == null ? new long[0] : new long[] {signature.whole()}));
    }
  }

  private static @Nullable String label(@Nullable NpyValues column) throws IOException {
    return column == null ? null : StoredFeatures.label(column.text());
  }

  private @Nullable NpyValues optional(ZipFile zip, String name, long... shape) throws IOException {
    NpyValues values = NpyValues.in(path, zip, name);
    return values == null ? null : values.shaped(shape);
  }

  private static NpyValues required(Path path, ZipFile zip, String name) throws IOException {
    NpyValues values = NpyValues.in(path, zip, name);
    if (values == null) {
      throw new BadInputException(path, "lacks the array \"" + name + "\".");
    }
    return values;
  }

  private static List<String> names(Path path, ZipFile zip) throws IOException {
    List<String> names = new ArrayList<>();
    NpyValues column = NpyValues.in(path, zip, "names");
    while (column != null && names.size() < column.shaped(-1).shape().get(0)) {
      names.add(column.text());
    }
    return names;
  }

  private static ToneSet tones(Path path, ZipFile zip, String method) throws IOException {
    if (!has(zip, "kind")) {
      return ToneSet.LEGACY;
    }
    String kind = text(path, zip, "kind", "");
    if (has(zip, "names")) {
      return ToneRanges.read(
          path, kind, has(zip, ToneRanges.NAME) ? text(path, zip, ToneRanges.NAME, "") : null);
    }
    NpyValues column = required(path, zip, "subcarriers").shaped(-1);
    List<Integer> subcarriers = new ArrayList<>();
    while (subcarriers.size() < Math.min(column.shape().get(0), Short.MAX_VALUE)) {
      subcarriers.add((int) column.whole());
    }
    return StoredFeatures.tones(method, kind, subcarriers);
  }

  private static boolean has(ZipFile zip, String name) {
    return zip.getEntry(name + ".npy") != null;
  }

  private static String text(Path path, ZipFile zip, String name, String otherwise)
      throws IOException {
    NpyValues value = NpyValues.in(path, zip, name);
    return value == null ? otherwise : value.text();
  }

  private static BadInputException damaged(Path path) {
    return new BadInputException(
        path, "is not a whole .npz file, or does not match its checksum. Copy it again.");
  }
}
