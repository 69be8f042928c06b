package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.csi.CsiReportChoice;
import io.rfprint.capture.csi.CsiReportInventory;
import io.rfprint.capture.csi.CsiReportNotes;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Channel state information from any tool. Opening it goes through its reports once, to learn what
 * it holds; reading it gives those of one antenna, stream and kind of frame.
 */
@API(status = INTERNAL)
public sealed class CsiReportFile implements CsiRecording permits CsiMatrix {
  private final Path path;
  private final long bytes;
  private final CsiReport.Source source;
  private final ReadOptions options;
  private final CsiReportInventory inventory;
  private @Nullable CsiReportChoice choice;
  private CsiReportNotes shared = new CsiReportNotes();

  /** {@code bytes} is what one pass over the source advances its progress by. */
  public CsiReportFile(
      Path path, long bytes, CsiReport.Source source, ReadOptions options, Progress progress) {
    this.path = path;
    this.bytes = bytes;
    this.source = source;
    this.options = options;
    CsiReportInventory found = new CsiReportInventory(path);
    inventory = found;
    source.forEach(
        report -> found.add(report, options.keeps(report.transmitter())),
        new Progress() {
          @Override
          public void note(String message) {
            progress.note(message);
          }
        });
    requireChosen();
  }

  /** Makes one choice of antenna, kind of frame and tones for all of them. */
  public static void harmonise(List<CsiReportFile> files, Progress progress) {
    List<Optional<CsiReportChoice>> choices = CsiReportChoice.forAll(files);
    CsiReportNotes shared = new CsiReportNotes();
    for (int n = 0; n < files.size(); n++) {
      files.get(n).take(choices.get(n).orElse(null), shared);
    }
    Map<Integer, Path> antennas = new TreeMap<>();
    Map<Set<Integer>, Path> channels = new LinkedHashMap<>();
    for (CsiReportFile file : files) {
      if (file.choice != null && file.options.channel() == null) {
        antennas.putIfAbsent(file.choice.series().antenna(), file.path);
      }
      if (!file.inventory.channels().isEmpty()) {
        channels.putIfAbsent(file.inventory.channels().keySet(), file.path);
      }
    }
    if (antennas.size() > 1) {
      progress.note(
          "warning: no antenna holds a signal in every file, so different receivers are compared: "
              + inFiles("antenna ", antennas)
              + ".");
    }
    if (channels.size() > 1) {
      progress.note(
          "the files are on different WiFi channels, and a fingerprint changes with the channel: "
              + inFiles("", channels)
              + ".");
    }
  }

  /** The WiFi channel and the antenna that it is read on, as far as it says. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    if (!inventory.channels().isEmpty()) {
      settings.put(
          "wifi_channel",
          inventory.channels().keySet().stream()
              .map(String::valueOf)
              .collect(Collectors.joining("+")));
    }
    if (choice != null) {
      settings.put("antenna", String.valueOf(choice.series().antenna()));
    }
    return settings;
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public @Nullable ToneSet tones() {
    CsiReportChoice chosen = choice();
    return chosen == null ? null : chosen.tones();
  }

  @Override
  public Contents contents() {
    return new Contents(
        inventory.reports(),
        Collections.unmodifiableMap(inventory.senders()),
        new TreeMap<>(inventory.counts(_ -> true, CsiReportInventory.Series::antenna)),
        new TreeMap<>(inventory.counts(_ -> true, CsiReportInventory.Series::stream)),
        inventory.counts(_ -> true, series -> series.set().toString()),
        Collections.unmodifiableMap(inventory.channels()));
  }

  @Override
  public void forEachReport(Consumer<CsiReport> visitor, Progress progress) {
    // Its notes were given when it was opened.
    source.forEach(
        visitor,
        new Progress() {
          @Override
          public void advance(long steps) {
            progress.advance(steps);
          }
        });
  }

  @Override
  public void forEachFrame(Consumer<Csi> visitor, Progress progress) {
    CsiReportChoice chosen = choice();
    if (chosen == null) {
      progress.advance(bytes);
      return;
    }
    CsiReportInventory.Series series = chosen.series();
    forEachReport(
        report -> {
          if (report.antenna() == series.antenna()
              && report.stream() == series.stream()
              && report.tones().set().equals(series.set())) {
            visitor.accept(
                new Csi(report.number(), report.transmitter(), report.tones().on(chosen.tones())));
          }
        },
        progress);
    shared.tellOnce(progress);
    notes(chosen).forEach(note -> progress.note(path + ": " + note));
  }

  @Nullable RowLabels labels() {
    return source.labels();
  }

  public ReadOptions options() {
    return options;
  }

  public CsiReportInventory inventory() {
    return inventory;
  }

  /** As {@link CsiReportInventory#counts}, within the antenna and the kind that the user named. */
  public <T> Map<T, Long> candidates(
      Predicate<CsiReportInventory.Series> passes,
      Function<CsiReportInventory.Series, T> property) {
    return inventory.counts(
        passes.and(series ->
            (options.channel() == null || options.channel() == series.antenna())
                && (options.kind() == null || options.kind().equals(series.set().kind()))),
        property);
  }

  /** One that is opened outside a dataset chooses for itself. */
  private @Nullable CsiReportChoice choice() {
    if (choice == null) {
      take(CsiReportChoice.forAll(List.of(this)).get(0).orElse(null), new CsiReportNotes());
    }
    return choice;
  }

  private void take(@Nullable CsiReportChoice chosen, CsiReportNotes notes) {
    choice = chosen;
    shared = notes;
    if (chosen != null) {
      notes.add(this, chosen.series());
    }
  }

  private void requireChosen() {
    Set<Integer> heard =
        new TreeSet<>(inventory.counts(_ -> true, CsiReportInventory.Series::antenna).keySet());
    if (inventory.antennas().isEmpty()) {
      return;
    }
    if (heard.isEmpty()) {
      throw new BadInputException(
          path,
          "has "
              + inventory.reports()
              + " reports, and none holds a signal: all are zeros or not numbers.");
    }
    if (options.channel() != null && !heard.contains(options.channel())) {
      throw new BadInputException(
          path,
          (inventory.antennas().contains(options.channel())
                  ? "has only zeros on antenna "
                  : "has no antenna ")
              + options.channel()
              + ". --channel can be "
              + listed(heard)
              + ".");
    }
    if (candidates(_ -> true, series -> series).isEmpty()) {
      throw new BadInputException(
          path,
          "has no "
              + options.kind()
              + " frames"
              + (options.channel() == null ? "" : " on that antenna")
              + ". --kind can be "
              + listed(
                  inventory
                      .counts(
                          series ->
                              options.channel() == null || options.channel() == series.antenna(),
                          series -> series.set().kind())
                      .keySet())
              + ".");
    }
  }

  private List<String> notes(CsiReportChoice chosen) {
    CsiReportInventory.Series used = chosen.series();
    List<String> notes = new ArrayList<>();
    Map<ToneSet, Long> others =
        inventory.counts(
            series ->
                series.antenna() == used.antenna()
                    && series.stream() == used.stream()
                    && !series.set().equals(used.set()),
            CsiReportInventory.Series::set);
    if (!others.isEmpty()) {
      notes.add(
          "only its reports of "
              + used.set()
              + " are used. Left out: "
              + others.entrySet().stream()
                  .map(other -> other.getValue() + " of " + other.getKey())
                  .collect(Collectors.joining(", "))
              + ". --kind chooses another kind of frame.");
    }
    List<Integer> constants = inventory.constants(used);
    if (!constants.isEmpty()) {
      notes.add(
          "a tone that keeps its value is no measurement, so the whole dataset is read without"
              + " subcarrier"
              + (constants.size() > 1 ? "s " : " ")
              + constants.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + ".");
    }
    if (inventory.channels().size() > 1) {
      notes.add(
          "the WiFi channel changes within it ("
              + inventory.channels().entrySet().stream()
                  .map(channel -> channel.getValue() + " reports on channel " + channel.getKey())
                  .collect(Collectors.joining(", "))
              + "), and a fingerprint changes with the channel.");
    }
    return notes;
  }

  public static String listed(Collection<?> choices) {
    return choices.stream().map(String::valueOf).collect(Collectors.joining(" or "));
  }

  private static String inFiles(String prefix, Map<?, Path> examples) {
    return examples.entrySet().stream()
        .limit(4)
        .map(example ->
            prefix
                + example.getKey().toString().replaceAll("[\\[\\]]", "")
                + " in "
                + example.getValue())
        .collect(Collectors.joining("; "));
  }
}
