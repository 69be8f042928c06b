package io.rfprint.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Version;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Imported;
import io.rfprint.report.Numbers;
import io.rfprint.report.Table;
import io.rfprint.report.Words;
import io.rfprint.storage.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a report that says how good the captures are, and where they come from. */
final class Provenance {
  private static final int CHECKSUM_DIGITS = 16;
  private static final int MOST_NAMES = 3;

  private final Study study;
  private final List<JsonNode> runs = new ArrayList<>();
  private final List<JsonNode> steps = new ArrayList<>();

  /** The settings of each radio that took part in a recording of the study. */
  private final Set<List<String>> radios = new LinkedHashSet<>();

  Provenance(Study study) {
    this.study = study;
    Map<Path, Set<String>> senders = new LinkedHashMap<>();
    for (Dataset.Entry entry : study.recordings()) {
      Path step = entry.recording().path().toAbsolutePath().resolveSibling(Dataset.STEP_RECORD);
      if (Files.isRegularFile(step)) {
        // A manifest may give a device another name than its campaign did.
        SigmfMeta meta = meta(entry);
        senders
            .computeIfAbsent(step, _ -> new HashSet<>())
            .add(Objects.toString(meta == null ? entry.device() : meta.global().device(), ""));
      }
    }
    Set<Path> read = new HashSet<>();
    senders.forEach((file, devices) -> {
      JsonNode step = Json.read(file, JsonNode.class, "JSON");
      steps.add(step);
      addRadios(step, devices);
      Path run = Objects.requireNonNull(file.getParent()).resolveSibling(Dataset.CAMPAIGN_RECORD);
      if (Files.isRegularFile(run) && read.add(run)) {
        runs.add(Json.read(run, JsonNode.class, "JSON"));
      }
    });
  }

  /**
   * Alice is the first radio that a step opens. A change of settings sets the earlier recordings
   * aside, so those that count were made with each radio's last.
   */
  private void addRadios(JsonNode step, Set<String> devices) {
    Set<String> heard =
        step.path("links")
            .valueStream()
            .filter(link -> link.path("done").asInt() > 0)
            .map(link -> link.path("device").asText())
            .filter(devices::contains)
            .collect(Collectors.toSet());
    String alice = step.at("/radios/0/radio").asText();
    Map<String, List<String>> last = new LinkedHashMap<>();
    for (JsonNode opening : step.path("radios")) {
      String name = opening.path("radio").asText();
      if (heard.contains(name)
          || (name.equals(alice) && (!heard.isEmpty() || devices.contains("")))) {
        last.put(name, radio(opening));
      }
    }
    radios.addAll(last.values());
  }

  /** The dataset's files or folders, without the paths to them. */
  String name() {
    return few(
        study.origins().stream()
            .map(path ->
                Objects.toString(path.toAbsolutePath().normalize().getFileName(), path.toString()))
            .distinct()
            .toList());
  }

  /** A sentence on which data was scored. */
  String summary() {
    List<String> campaigns =
        runs.stream().map(run -> "\"" + run.path("name").asText() + "\"").distinct().toList();
    long devices =
        study.conditions().stream()
            .flatMap(condition -> study.quality(condition).stream())
            .map(Study.Quality::device)
            .distinct()
            .count();
    return "Dataset: "
        + few(study.origins().stream().map(Provenance::shown).toList())
        + (campaigns.isEmpty()
            ? ""
            : ", from the campaign" + (campaigns.size() > 1 ? "s " : " ") + few(campaigns))
        + ", with "
        + Words.count((int) devices, "device")
        + " scored in "
        + Words.count(study.conditions().size(), "condition")
        + ".";
  }

  /** As it was given, unless that is only dots. */
  private static String shown(Path path) {
    return (path.toString().matches("[./]*") ? path.toAbsolutePath().normalize() : path).toString();
  }

  private static String few(List<String> names) {
    return names.size() <= MOST_NAMES
        ? Words.listed(names, "and")
        : String.join(", ", names.subList(0, MOST_NAMES))
            + " and "
            + (names.size() - MOST_NAMES)
            + " more";
  }

  private static @Nullable SigmfMeta meta(Dataset.Entry entry) {
    return entry.recording() instanceof IqRecording iq ? iq.meta() : null;
  }

  static String madeBy() {
    return "Made by rfprint "
        + Version.NUMBER
        + " on Java "
        + Runtime.version()
        + " at "
        + Instant.now().truncatedTo(ChronoUnit.SECONDS)
        + ".";
  }

  static String classifiers(Study study) {
    return study.methods().stream()
        .map(method ->
            method.name()
                + (Optional.ofNullable(Imported.behind(method))
                        .filter(Imported::predicts)
                        .isPresent()
                    ? " as imported"
                    : " with " + method.training()))
        .collect(Collectors.joining("; ", "The classifiers: ", "."));
  }

  void addTo(Page page) {
    addQuality(page);
    addOrigins(page);
  }

  private void addQuality(Page page) {
    List<List<String>> rows = new ArrayList<>();
    for (String condition : study.conditions()) {
      for (Study.Quality quality : study.quality(condition)) {
        rows.add(
            List.of(
                condition,
                quality.device(),
                String.valueOf(quality.frames()),
                Numbers.fixed(quality.medianSnrDb(), 1),
                Double.isNaN(quality.medianSnrDb())
                    ? "-"
                    : Numbers.fixed(new Interval(quality.lowSnrDb(), quality.highSnrDb()), 1),
                peak(condition, quality.device()),
                failures(condition, quality.device())));
      }
    }
    List<String> header =
        List.of(
            "condition",
            "device",
            "frames",
            "median SNR (dB)",
            "10% to 90%",
            "peak (dBFS)",
            "failed");
    List<Integer> told =
        IntStream.range(0, header.size())
            .filter(n -> n < 2 || rows.stream().anyMatch(row -> !row.get(n).equals("-")))
            .boxed()
            .toList();
    page.heading("Capture quality")
        .text(
            (steps.isEmpty() ? "" : "Failed exchanges were tried again and are not in the scores. ")
                + "What the recordings do not tell is left out, or has a dash.")
        .table(
            "quality",
            Table.of(
                "Capture quality",
                2,
                told.stream().map(header::get).toList(),
                rows.stream().map(row -> told.stream().map(row::get).toList())));
  }

  private void addOrigins(Page page) {
    page.heading("Provenance").text(madeBy() + " " + classifiers(study));
    for (JsonNode run : runs) {
      page.text(
          "Campaign \""
              + run.path("name").asText()
              + "\""
              + (run.path("emulated").asBoolean() ? ", seed " + run.path("seed").asText() : "")
              + ": begun at "
              + run.at("/starts/0/time").asText()
              + " with rfprint "
              + run.at("/starts/0/rfprint").asText()
              + ", and "
              + (run.path("complete").asBoolean()
                  ? "finished at " + run.path("finished").asText() + "."
                  : "UNFINISHED."));
    }
    if (!radios.isEmpty()) {
      page.table(
          "radios",
          Table.of(
              "Radios",
              4,
              List.of(
                  "radio",
                  "model",
                  "serial",
                  "driver",
                  "frequency (MHz)",
                  "tx gain (dB)",
                  "rx gain (dB)"),
              radios.stream()));
    }
    if (!study.featureFiles().isEmpty()) {
      Stream<List<String>> files =
          study.featureFiles().stream().map(file -> List.of(file.toString()));
      page.table("feature-files", Table.of("Feature files", 1, List.of("feature file"), files));
    }
    if (study.recordings().isEmpty()) {
      return;
    }
    Table.Builder table =
        new Table.Builder(4, "recording", "device", "condition", "SHA-512 begins", "bytes");
    study.recordings().forEach(entry -> table.add(recording(entry)));
    page.table("recordings", table.build("Recordings", ""));
  }

  private Optional<JsonNode> link(String condition, String device) {
    List<JsonNode> links =
        steps.stream()
            .flatMap(step -> step.path("links").valueStream())
            .filter(link ->
                link.path("condition").asText().equals(condition)
                    && link.path("device").asText().equals(device))
            .toList();
    return links.size() == 1 && runs.stream().allMatch(run -> run.path("complete").asBoolean())
        ? Optional.of(links.get(0))
        : Optional.empty();
  }

  private String peak(String condition, String device) {
    return link(condition, device)
        .map(link -> Numbers.fixed(2 * Decibels.ofPower(link.path("peak").asDouble()), 1))
        .orElse("-");
  }

  private String failures(String condition, String device) {
    return link(condition, device)
        .map(link ->
            link.path("failed").isEmpty()
                ? "0"
                : link.path("failed")
                    .propertyStream()
                    .map(cause -> cause.getValue().asText() + " " + cause.getKey())
                    .collect(Collectors.joining(", ")))
        .orElse("-");
  }

  private static List<String> radio(JsonNode opening) {
    JsonNode settings = opening.path("settings");
    return List.of(
        opening.path("radio").asText(),
        (settings.path("emulated").asBoolean() ? "emulated " : "")
            + settings.path("model").asText(),
        settings.path("serial").asText(),
        settings.path("driver").asText(),
        Numbers.fixed(settings.path("frequency_hz").asDouble() / 1e6, 3),
        Numbers.fixed(settings.path("tx_gain_db").asDouble(), 2),
        Numbers.fixed(settings.path("rx_gain_db").asDouble(), 2));
  }

  private static List<String> recording(Dataset.Entry entry) {
    SigmfMeta meta = meta(entry);
    String checksum = meta == null ? null : meta.global().sha512();
    return List.of(
        entry.recording().path().toString(),
        Objects.toString(entry.device(), "-"),
        Objects.toString(entry.condition(), "-"),
        checksum == null
            ? "-"
            : checksum.substring(0, Math.min(checksum.length(), CHECKSUM_DIGITS)),
        String.format(Locale.ROOT, "%,d", entry.recording().bytes()));
  }
}
