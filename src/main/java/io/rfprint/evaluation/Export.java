package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.ReadOptions;
import io.rfprint.evaluation.checks.Confounds;
import io.rfprint.evaluation.checks.Copies;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.data.FoldFile;
import io.rfprint.evaluation.data.RowNumbers;
import io.rfprint.evaluation.export.Anonymiser;
import io.rfprint.evaluation.export.DataCard;
import io.rfprint.evaluation.export.FrameWriter;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Observations;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import io.rfprint.wifi.Ofdm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Writes a dataset as a frame set. The folder appears only once it is whole.
 *
 * @param samples of each frame; null for the preamble, if the recordings have samples
 * @param key where the key to the replaced names goes; null to leave the names as they are
 */
@API(status = INTERNAL)
public record Export(
    Protocol protocol, @Nullable Integer samples, @Nullable Path key, @Nullable String licence) {
  private static final int MOST_SAMPLES = 1 << 17;

  /** A key is never replaced unasked: it is the only way back to the names. */
  private static final OutputKind KEY =
      new OutputKind("it may be the key to another export", _ -> false);

  /** What was written. */
  public record Summary(int frames, int samples, int folds, Source source) {}

  public Export {
    if (samples != null && (samples < 0 || samples > MOST_SAMPLES)) {
      throw new BadInputException("--samples must be from 0 to " + MOST_SAMPLES + ".");
    }
    if (key != null && samples != null && samples > Ofdm.DATA_START) {
      throw new BadInputException(
          "--anonymise allows at most --samples "
              + Ofdm.DATA_START
              + ", the end of SIGNAL, because a payload holds addresses.");
    }
  }

  /** Throws now, before any long work, if {@link #write} would refuse. */
  public void requireWritable(Path out, Overwrite overwrite) throws IOException {
    List<Path> held =
        Files.isDirectory(out) ? FileNames.below(out).stream().skip(1).toList() : List.of();
    Path sums = out.resolve(DataCard.CHECKSUMS);
    String listed = Files.isRegularFile(sums) ? OutputKind.head(sums) : "";
    List<Path> others =
        held.stream()
            .filter(file -> !file.equals(sums))
            .map(out::relativize)
            .filter(file -> !listed.contains("  " + file + "\n"))
            .toList();
    boolean own = others.isEmpty();
    if (Files.isRegularFile(out) || (!held.isEmpty() && !(own && overwrite.forced()))) {
      throw new BadInputException(
          out,
          "is there already"
              + (own && !held.isEmpty()
                  ? ". Choose another --out, or give --force."
                  : ", and holds what no export wrote"
                      + (own ? "" : ", such as " + others.get(0))
                      + ". Choose another --out."));
    }
    if (key != null) {
      if (FileNames.real(key).startsWith(FileNames.real(out))) {
        throw new BadInputException(
            key, "would be published with the frames. Keep the key outside their folder.");
      }
      KEY.requireReplaceable(key, overwrite);
    }
  }

  public Summary write(Dataset dataset, Path out, Overwrite overwrite, Progress progress)
      throws IOException {
    requireWritable(out, overwrite);
    Path target = FileNames.real(out);
    if (dataset.files().stream().anyMatch(file -> file.startsWith(target))) {
      throw new BadInputException(
          out, "holds the inputs, which are never replaced. Choose another --out.");
    }
    Path partial =
        Files.createDirectories(
            target.resolveSibling(".rfprint-" + UUID.randomUUID() + ".partial"));
    try {
      Anonymiser names = new Anonymiser(dataset, key != null);
      Summary summary = fill(dataset, partial, names, naming(partial, out, progress));
      requireWritable(out, overwrite);
      if (key != null) {
        KEY.write(key, overwrite, names.key());
      }
      if (Files.exists(target)) {
        PathUtils.deleteDirectory(target);
      }
      Files.move(partial, target);
      return summary;
    } finally {
      if (Files.exists(partial)) {
        PathUtils.deleteDirectory(partial);
      }
    }
  }

  /** Its notes call the unfinished folder by the name that it will have. */
  private static Progress naming(Path partial, Path out, Progress progress) {
    return new Progress() {
      @Override
      public void begin(String task, long total) {
        progress.begin(task, total);
      }

      @Override
      public void advance(long steps) {
        progress.advance(steps);
      }

      @Override
      public void end() {
        progress.end();
      }

      @Override
      public void note(String message) {
        progress.note(message.replace(partial.toString(), out.toString()));
      }
    };
  }

  private Summary fill(Dataset dataset, Path folder, Anonymiser names, Progress progress)
      throws IOException {
    boolean sampled = Observations.hold(dataset, Method.Input.SAMPLES);
    if (!sampled && samples != null && samples > 0) {
      throw new BadInputException(
          "--samples needs I/Q samples, and this data has only channel state.");
    }
    FrameSet from = FrameSet.of(dataset);
    int usual =
        from == null
            ? FrameSet.USUAL_SAMPLES
            : Math.min(from.keptSamples(), key == null ? MOST_SAMPLES : Ofdm.DATA_START);
    int kept = sampled ? Objects.requireNonNullElse(samples, usual) : 0;
    Protocol renamed;
    try (FrameWriter writer = new FrameWriter(folder, dataset, kept, names)) {
      Set<Method.Input> inputs = EnumSet.of(Method.Input.CARRIER_OFFSET, Method.Input.SAMPLES);
      inputs.removeIf(input -> !Observations.hold(dataset, input));
      Predicate<Observation> common = commonSenders(dataset, progress);
      Observations.forEach(
          dataset,
          inputs,
          frame -> Uncheck.accept(writer::add, frame, common.test(frame)),
          progress);
      writer.finish(from == null ? 0 : from.longestFrame());
      UnaryOperator<List<String>> conditions =
          typed -> typed.stream().map(name -> names.name(Factors.CONDITION, name)).toList();
      renamed =
          new Protocol(
              List.of(),
              conditions.apply(protocol.train()),
              conditions.apply(protocol.test()),
              null,
              writer.column(protocol.across()),
              protocol.pool());
    }
    Dataset written = Dataset.open(folder);
    int folds = folds(written, folder, renamed, progress);
    DataCard.write(written, radios(dataset), folds, licence, key != null);
    return new Summary(
        Objects.requireNonNull(FrameSet.of(written)).table().rows(),
        kept,
        folds,
        Source.of(written));
  }

  /**
   * Whether a frame keeps its label. Among senders that go by their addresses, passers-by do not.
   */
  private Predicate<Observation> commonSenders(Dataset dataset, Progress progress) {
    if (!dataset.options().has(ReadOptions.Flag.LABEL_BY_MAC)) {
      return _ -> true;
    }
    LabelledFeatures rows =
        new LabelledFeatures(
            new LabelledFeatures.Inputs(dataset, List.of(new RowNumbers())),
            protocol.across(),
            null,
            Progress.SILENT);
    Set<String> common = Set.copyOf(rows.of(RowNumbers.NAME, rows.conditions()).devices());
    if (common.size() < 2) {
      return _ -> true;
    }
    progress.note(
        "as in evaluate, only the "
            + common.size()
            + " senders with enough frames in every condition are devices. The others keep their"
            + " transmitter, and are in no fold.");
    return frame -> frame.device() != null && common.contains(frame.device());
  }

  /**
   * They come from the set as it was written, so that {@code evaluate} finds the same conditions.
   */
  private static int folds(Dataset written, Path folder, Protocol protocol, Progress progress)
      throws IOException {
    Path file = folder.resolve(FoldFile.NAME);
    int folds = 0;
    if (written.entries().stream().anyMatch(entry -> entry.device() != null)) {
      LabelledFeatures rows =
          new LabelledFeatures(
              new LabelledFeatures.Inputs(written, List.of(new RowNumbers())),
              protocol.across(),
              null,
              progress);
      List<ConditionPair> pairs = ConditionPair.of(rows.conditions(), protocol);
      Copies.in(rows, Fold::cut).require(pairs, progress);
      Confounds.tellingDevicesApart(rows, pairs)
          .forEach(caution -> progress.note("warning: " + caution));
      folds = FoldFile.write(file, rows, protocol, pairs, progress::note);
    } else {
      Json.write(file, new FoldFile(protocol.across(), protocol.pool(), List.of()));
    }
    if (folds == 0) {
      progress.note(
          "warning: the set has no folds, since it lacks frames of two labelled devices to train"
              + " and test.");
    }
    return folds;
  }

  /** Each kind of radio that a campaign's steps list. */
  private static List<String> radios(Dataset dataset) {
    Map<String, Set<String>> names = new TreeMap<>();
    dataset.entries().stream()
        .map(entry -> entry.recording().path().resolveSibling(Dataset.STEP_RECORD))
        .distinct()
        .filter(Files::isRegularFile)
        .flatMap(step -> Json.read(step, JsonNode.class, "JSON").path("radios").valueStream())
        .forEach(radio ->
            names
                .computeIfAbsent(
                    (radio.at("/settings/emulated").asBoolean() ? "emulated " : "")
                        + radio.at("/settings/model").asText(),
                    _ -> new HashSet<>())
                .add(radio.path("radio").asText()));
    return names.entrySet().stream()
        .map(kind -> kind.getValue().size() + " × " + kind.getKey())
        .toList();
  }
}
