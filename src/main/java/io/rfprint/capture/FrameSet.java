package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.array.NpyMatrix;
import io.rfprint.capture.dataset.Manifest;
import io.rfprint.dsp.Samples;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.storage.NpyValues;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A folder of frames that NumPy can read and write. docs/python.md specifies it. */
@API(status = INTERNAL)
public final class FrameSet {
  public static final String TABLE = "frames.csv";
  public static final String SAMPLES = "iq.npy";
  public static final String TONES = "tones.npy";
  public static final String SUBCARRIERS = "subcarriers.npy";
  public static final String DESCRIPTION = "frameset.json";
  public static final int FORMAT_VERSION = 1;

  /** The L-STF and the L-LTF. */
  public static final int USUAL_SAMPLES = 320;

  /** The tones that samples give if they end before the L-LTF does. */
  public static final ToneSet SHORT_FIELD = new ToneSet("stf", Preamble.SHORT_SUBCARRIERS, true);

  private static final Pattern PART = Pattern.compile("tones-((?:[^%]|%\\p{XDigit}{2})+)\\.npy");
  private static final int SHORT_FIELD_SAMPLES = 160;
  private static final int LONG_FIELD_SAMPLES = 308;

  /**
   * What an export says beyond its arrays.
   *
   * @param factors the columns that are factors without being named
   * @param longestFrame in samples, as far as the recordings held it
   */
  public record Description(
      int formatVersion,
      @Nullable String kind,
      @Nullable Boolean phases,
      @Nullable List<String> factors,
      int longestFrame) {}

  private final Path folder;
  private final FrameTable table;
  private final Description description;
  private final @Nullable NpyMatrix samples;
  private final @Nullable NpyMatrix tones;
  private final Map<String, NpyMatrix> parts = new TreeMap<>();
  private final List<Path> files = new ArrayList<>();
  private final ToneSet set;

  /** The column of {@code tones.npy} for each subcarrier, lowest first. */
  private int[] columns = {};

  public FrameSet(Path folder, Progress progress) {
    this.folder = folder;
    description =
        has(DESCRIPTION)
            ? Json.read(
                folder.resolve(DESCRIPTION), Description.class, "as a frame set's description")
            : new Description(FORMAT_VERSION, null, null, null, 0);
    if (description.formatVersion > FORMAT_VERSION) {
      throw new BadInputException(folder, "is a frame set of a later rfprint. Upgrade this one.");
    }
    files.add(folder.resolve(TABLE));
    table = new FrameTable(folder.resolve(TABLE), progress);
    samples = has(SAMPLES) ? new NpyMatrix(folder.resolve(SAMPLES), table.rows()) : null;
    tones = has(TONES) ? new NpyMatrix(folder.resolve(TONES), table.rows()) : null;
    if (samples != null
        && (!samples.complex() || (tones == null && samples.length() < SHORT_FIELD_SAMPLES))) {
      throw new BadInputException(
          folder.resolve(SAMPLES),
          "must hold complex samples, at least the 160 of the L-STF for each frame.");
    }
    if (tones != null) {
      set = toneSet(tones);
    } else if (samples != null) {
      set = hasLongField() ? ToneSet.LEGACY : SHORT_FIELD;
      if (set.equals(SHORT_FIELD)) {
        progress.note(
            folder.resolve(SAMPLES)
                + ": its "
                + samples.length()
                + " samples end before the L-LTF does, so the methods get the 12 tones of the"
                + " L-STF.");
      }
    } else {
      throw new BadInputException(folder, "has a frames.csv, and neither iq.npy nor tones.npy.");
    }
    for (Path file : FileNames.below(folder)) {
      Matcher name = PART.matcher(folder.relativize(file).toString());
      if (name.matches() && has(name.group())) {
        NpyMatrix part = new NpyMatrix(file, table.rows());
        if (part.length() != Tones.SUBCARRIERS.size()) {
          throw new BadInputException(
              file, "must have 52 tones in a row, and has " + part.length() + ".");
        }
        parts.put(URLDecoder.decode(name.group(1), StandardCharsets.UTF_8), part);
      }
    }
  }

  public static boolean isOne(Path folder) {
    return Files.isRegularFile(folder.resolve(TABLE))
        && (Files.exists(folder.resolve(SAMPLES))
            || Files.exists(folder.resolve(TONES))
            || Manifest.within(folder).isEmpty());
  }

  /** The one that is all of a dataset; null if there is none. */
  public static @Nullable FrameSet of(Dataset dataset) {
    List<@Nullable FrameSet> sets =
        dataset.entries().stream()
            .<@Nullable FrameSet>map(
                entry -> entry.recording() instanceof FrameRows rows ? rows.set() : null)
            .distinct()
            .toList();
    return sets.size() == 1 ? sets.get(0) : null;
  }

  /** The name of the file for a part, such as {@code short} or a reply scheme's block. */
  public static String fileOf(String part) {
    return "tones-" + URLEncoder.encode(part, StandardCharsets.UTF_8).replace("%3D", "=") + ".npy";
  }

  /** The column that has the {@code power} of a block, or whether it was {@code limited}. */
  public static String column(String what, String block) {
    return Factors.name(what + "_of_" + block);
  }

  public Path folder() {
    return folder;
  }

  public List<Path> files() {
    return files;
  }

  public FrameTable table() {
    return table;
  }

  public ToneSet toneSet() {
    return set;
  }

  public Set<String> parts() {
    return parts.keySet();
  }

  /** The samples that it keeps of each frame; 0 if none. */
  public int keptSamples() {
    return samples == null ? 0 : samples.length();
  }

  /** 0 if it does not say. */
  public int longestFrame() {
    return description.longestFrame;
  }

  public boolean hasTones() {
    return tones != null;
  }

  /** Without the zeros that follow a shorter frame's end. */
  public Samples samples(int row) {
    Samples all = finite(SAMPLES, Objects.requireNonNull(samples), row);
    return all.slice(
        0, (int) Math.max(0, Math.min(all.length(), table.number("samples", row, all.length()))));
  }

  /** As {@code tones.npy} has them. */
  public MeasuredTones tones(int row) {
    Samples values = Objects.requireNonNull(tones).row(row);
    if (!tones.complex() && Arrays.stream(columns).anyMatch(n -> values.i()[n] < 0)) {
      throw new BadInputException(
          folder.resolve(TONES),
          "has real numbers, which are amplitudes, and a negative one in row "
              + row
              + ". If they are in decibels, save 10 ** (x / 20).");
    }
    return new MeasuredTones(
        set,
        Arrays.stream(columns).mapToDouble(n -> values.i()[n]).toArray(),
        Arrays.stream(columns).mapToDouble(n -> values.q()[n]).toArray());
  }

  /** As they come from a frame's samples, in a set without {@code tones.npy}. */
  public MeasuredTones tones(Frame frame) {
    return hasLongField() ? frame.longTones().measured() : frame.shortTones().measured().on(set);
  }

  /** Whether its samples reach to the end of the L-LTF. */
  public boolean hasLongField() {
    return keptSamples() >= LONG_FIELD_SAMPLES;
  }

  public Tones part(String name, int row) {
    Samples values = Objects.requireNonNull(parts.get(name)).row(row);
    return Tones.of(k -> values.i()[Tones.index(k)], k -> values.q()[Tones.index(k)]);
  }

  /** Those that a group's labels state. */
  public Factors factors(Map<String, String> labels) {
    List<String> named =
        Objects.requireNonNullElse(description.factors, List.of(Factors.PLACE, Factors.SESSION));
    Map<String, String> values =
        new LinkedHashMap<>(
            labels.containsKey(Factors.PLACE)
                ? Map.of()
                : Factors.ofCondition(labels.get(Factors.CONDITION)).values());
    Map<String, String> extras = new LinkedHashMap<>();
    labels.forEach((name, value) -> {
      if (!FrameTable.isReserved(name)) {
        (named.contains(name) ? values : extras).put(name, value);
      }
    });
    return new Factors(
        values, extras, labels.getOrDefault(FrameTable.FOLDER, FileNames.folderName(folder)));
  }

  private Samples finite(String name, NpyMatrix matrix, int row) {
    Samples values = matrix.row(row);
    if (!Double.isFinite(values.power())) {
      throw new BadInputException(folder.resolve(name), "has NaN or infinity in row " + row + ".");
    }
    return values;
  }

  private boolean has(String name) {
    return Files.isRegularFile(folder.resolve(name)) && files.add(folder.resolve(name));
  }

  private ToneSet toneSet(NpyMatrix matrix) {
    List<Integer> listed =
        has(SUBCARRIERS) ? subcarriers(matrix.length()) : usualSubcarriers(matrix.length());
    columns =
        IntStream.range(0, listed.size())
            .boxed()
            .sorted(Comparator.comparing(listed::get))
            .mapToInt(n -> n)
            .toArray();
    List<Integer> rising = listed.stream().sorted().toList();
    int edge = Math.max(-rising.getFirst(), rising.getLast());
    String kind =
        edge <= Ofdm.EDGE ? "legacy" : edge <= 32 ? "ht20" : edge <= 64 ? "ht40" : "vht80";
    return new ToneSet(
        Objects.requireNonNullElse(description.kind, kind),
        rising,
        matrix.complex() && !Boolean.FALSE.equals(description.phases));
  }

  private List<Integer> usualSubcarriers(int count) {
    if (count != 52 && count != 56) {
      throw new BadInputException(
          folder.resolve(TONES),
          "has "
              + count
              + " tones in a row. Save their numbers beside it, as "
              + SUBCARRIERS
              + ".");
    }
    return ToneSet.symmetric("", 1, count / 2).subcarriers();
  }

  private List<Integer> subcarriers(int count) {
    Path file = folder.resolve(SUBCARRIERS);
    try (InputStream in = Files.newInputStream(file)) {
      NpyValues values = new NpyValues(file, "the array", in).shaped(count);
      Set<Integer> listed = new LinkedHashSet<>();
      while (listed.size() < count) {
        long number = values.whole();
        if (Math.abs(number) > Short.MAX_VALUE || !listed.add((int) number) || count < 2) {
          throw values.fault("must list two or more different subcarriers, and has " + number);
        }
      }
      return List.copyOf(listed);
    } catch (IOException e) {
      throw Member.of(file).damaged(".npy", e);
    }
  }
}
