package io.rfprint.evaluation.export;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Version;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.FrameTable;
import io.rfprint.capture.Member;
import io.rfprint.evaluation.Source;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A frame set's README.md and its checksums, for whoever gets it without rfprint. */
@API(status = INTERNAL)
public final class DataCard {
  public static final String CHECKSUMS = "SHA512SUMS";
  private static final int MOST_VALUES = 200;

  private static final String LOADING =
      """

      ## Loading it

      ```python
      import csv, json
      import numpy as np

      frames = list(csv.DictReader(open("frames.csv", encoding="utf-8")))
      tones = np.load("tones.npy", mmap_mode="r")    # complex64, a row for each frame
      subcarriers = np.load("subcarriers.npy")
      folds = json.load(open("folds.json"))["folds"] # each has a name, and the rows that train and test
      ```

      `iq.npy`, if it is here, has each frame's samples at 20 MS/s from its first L-STF sample, as received.
      Each `tones-NAME.npy` has another part of the frame. Neighbouring frames are nearly copies of each other,
      so use the folds, and never a shuffled split. `sha512sum -c SHA512SUMS` checks the files.
      """;

  private DataCard() {}

  /** {@code radios} are the models that recorded it, as far as they are known. */
  public static void write(
      Dataset written, List<String> radios, int folds, @Nullable String licence, boolean anonymised)
      throws IOException {
    FrameSet set = Objects.requireNonNull(FrameSet.of(written));
    StringBuilder card = new StringBuilder("# WiFi frames for radio fingerprinting\n\n");
    card.append(Source.of(written).sentence().replace("These figures", "These frames"))
        .append("\n\n");
    card.append(
        "- Frames: %d, each with %s and %d samples.\n"
            .formatted(set.table().rows(), set.toneSet(), set.keptSamples()));
    card.append("- Folds: ").append(folds).append(".\n");
    card.append("- Radios: ")
        .append(
            radios.isEmpty() ? "not stated by the recordings" : plain(String.join("; ", radios)))
        .append(".\n");
    card.append("- Licence: ")
        .append(
            licence == null ? "none is stated, so ask its owner before you use it" : plain(licence))
        .append(".\n");
    card.append("- Names: ")
        .append(
            anonymised
                ? "addresses, serial numbers, hosts and paths have been replaced"
                : "as recorded, with any addresses and paths")
        .append(".\n");
    card.append("- Written by rfprint ").append(Version.NUMBER).append(".\n");
    Map<String, Map<String, Integer>> counts = new LinkedHashMap<>();
    for (FrameTable.Group group : set.table().groups()) {
      group
          .labels()
          .forEach((name, value) -> {
            if (name.equals(Factors.DEVICE)
                || !(FrameTable.isReserved(name) || name.equals(Factors.SETTINGS))) {
              counts
                  .computeIfAbsent(name, _ -> new LinkedHashMap<>())
                  .merge(value, group.rows().length, Integer::sum);
            }
          });
    }
    counts.forEach((name, values) -> {
      card.append("\n| %s | frames |\n|---|---|\n".formatted(plain(name)));
      values.entrySet().stream()
          .limit(MOST_VALUES)
          .forEach(value ->
              card.append("| %s | %d |\n".formatted(plain(value.getKey()), value.getValue())));
      card.append(
          values.size() > MOST_VALUES
              ? "| and " + (values.size() - MOST_VALUES) + " more | |\n"
              : "");
    });
    Files.writeString(set.folder().resolve("README.md"), card.append(LOADING));
    List<Path> files = FileNames.below(set.folder()).stream().filter(Files::isRegularFile).toList();
    Files.write(
        set.folder().resolve(CHECKSUMS),
        files.parallelStream()
            .map(file -> Member.of(file).sha512() + "  " + file.getFileName())
            .toList());
  }

  /** Text that Markdown shows as it is. */
  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .replaceAll("[\\\\`*\\[\\]<>|&!#~]|(?<!\\w)_|_(?!\\w)", "\\\\$0");
  }
}
