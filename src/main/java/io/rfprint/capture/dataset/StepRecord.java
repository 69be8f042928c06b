package io.rfprint.capture.dataset;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.TextFile;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** What a campaign's {@code condition.json} says of the recordings beside it. */
final class StepRecord {
  private final Path file;
  private final JsonNode step;

  private StepRecord(Path file) {
    this.file = file;
    step = Json.read(file, JsonNode.class, "JSON");
  }

  /** Those of a recording that lies in the folder of its step; null for any other. */
  static @Nullable Factors factors(Path meta, SigmfMeta.Global global) {
    Path file = meta.resolveSibling(Dataset.STEP_RECORD);
    return global.condition() == null || !Files.isRegularFile(file)
        ? null
        : new StepRecord(file).factors(global.condition(), global.device());
  }

  private @Nullable Factors factors(String condition, @Nullable String device) {
    String arrangement = step.path("arrangement").asText(condition);
    if (!condition.equals(step.path("condition").asText()) || !condition.startsWith(arrangement)) {
      return null;
    }
    Factors factors =
        new Factors(
            Map.of(
                Factors.PLACE,
                step.has("place") ? step.path("place").asText() : placeInFile(arrangement)),
            Map.of(Factors.SETTINGS, settings(device)),
            FileNames.folderName(file.resolveSibling("..")));
    for (Map.Entry<String, JsonNode> stated : step.path("factors").properties()) {
      factors = factors.with(Factors.name(stated.getKey()), stated.getValue().asText());
    }
    // The step's name has the swept values with their units.
    String suffix = condition.substring(arrangement.length());
    for (Map.Entry<String, JsonNode> swept : step.path("sweep").properties()) {
      Matcher value =
          Pattern.compile(" " + Pattern.quote(swept.getKey()) + "=(\\S+)").matcher(suffix);
      factors =
          factors.with(
              Factors.name(swept.getKey()),
              value.find() ? value.group(1) : swept.getValue().asText());
    }
    return suffix.contains(" repeat=")
        ? factors.with(Factors.REPEAT, step.path("repeat").asText())
        : factors;
  }

  /**
   * The first release kept a condition's {@code place:} only in the folder's copy of the campaign
   * file.
   */
  private String placeInFile(String arrangement) {
    Path copy = file.resolveSibling("..").resolve("campaign.yaml");
    try {
      if (Files.exists(copy.resolveSibling("versions")) || !Files.isRegularFile(copy)) {
        return arrangement;
      }
      LoaderOptions options = new LoaderOptions();
      options.setMergeOnCompose(true);
      Node node = new Yaml(options).compose(new StringReader(TextFile.read(copy)));
      node =
          child(
              child(child(node, "conditions"::equalsIgnoreCase), arrangement::equals),
              "place"::equalsIgnoreCase);
      return node instanceof ScalarNode place ? TextFile.clean(place.getValue()) : arrangement;
    } catch (YAMLException | BadInputException _) {
      return arrangement;
    }
  }

  private static @Nullable Node child(@Nullable Node parent, Predicate<String> named) {
    return parent instanceof MappingNode mapping
        ? mapping.getValue().stream()
            .filter(pair ->
                pair.getKeyNode() instanceof ScalarNode key
                    && named.test(TextFile.clean(key.getValue())))
            .map(NodeTuple::getValueNode)
            .findFirst()
            .orElse(null)
        : null;
  }

  /**
   * As they were last read back, but with the time of every calibration, since a step that was
   * resumed has frames from each. Alice is always the first radio that a step opens.
   */
  private String settings(@Nullable String device) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("eta", Quantity.NUMBER.format(step.path("eta").asDouble()));
    settings.put("turnaround", Quantity.SECONDS.format(step.path("turnaround_seconds").asDouble()));
    if (step.path("symbols").asInt(2) != 2) {
      settings.put("symbols", step.path("symbols").asText());
    }
    String alice = step.at("/radios/0/radio").asText();
    for (JsonNode opening : step.path("radios")) {
      String name = opening.path("radio").asText();
      JsonNode radio = opening.path("settings");
      if (name.equals(alice) || name.equals(device)) {
        String owner = name.equals(alice) ? "alice." : Factors.DEVICE + ".";
        settings.put(
            "frequency",
            Quantity.HERTZ.format(Math.rint(radio.path("frequency_hz").asDouble() / 1e3) * 1e3));
        settings.put(
            owner + "tx_gain", Quantity.DECIBELS.format(radio.path("tx_gain_db").asDouble()));
        settings.put(
            owner + "rx_gain", Quantity.DECIBELS.format(radio.path("rx_gain_db").asDouble()));
        settings.put(
            owner + "lo_offset", Quantity.HERTZ.format(radio.path("lo_offset_hz").asDouble()));
        if (!radio.path("emulated").asBoolean()) {
          settings.put(
              owner + "rate", Quantity.SAMPLE_RATE.format(radio.path("rate_hz").asDouble()));
          settings.put(owner + "antenna", radio.path("antenna").asText());
          settings.put(owner + "serial", radio.path("serial").asText());
        }
        if (opening.hasNonNull("calibration")) {
          settings.merge(
              owner + "calibration",
              opening.at("/calibration/time").asText(),
              (earlier, time) -> earlier.endsWith(time) ? earlier : earlier + "&" + time);
        }
      }
    }
    return settings.entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue().replace(" ", ""))
        .collect(Collectors.joining(" "));
  }
}
