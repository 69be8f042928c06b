package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.storage.Json;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** A user who edits a campaign file exactly as advice says, and knows nothing else. */
final class AdviceFollower {
  private static final Pattern EDIT =
      Pattern.compile(
          "(?:Raise|Lower|Lengthen|Shorten) the (?<sweep>sweep's )?(?<key>[\\w.]+)(?: of"
              + " (?<condition>condition )?\"(?<name>[^\"]+)\"|(?<both> of both radios' hardware))?"
              + " to at (?<bound>least|most) (?<value>-?\\d+(?:\\.\\d+)?(?:%|"
              + " (?:dB|ms|s|Hz|ppm))?)");

  private AdviceFollower() {}

  /**
   * The edited file. Its conditions must be a mapping, and its sweeps lists in the advice's unit.
   */
  static String follow(String campaign, String advice) {
    ObjectNode file = Json.MAPPER.valueToTree(new Yaml().<Map<String, Object>>load(campaign));
    if (advice.contains("sweep tx_gain_change in place of tx_gain")) {
      file.withObjectProperty("sweep").remove("tx_gain");
      file.withObjectProperty("sweep").putArray("tx_gain_change").add(0).add(-5);
    }
    Set<String> edited = new LinkedHashSet<>();
    for (Matcher edit = EDIT.matcher(advice); edit.find(); ) {
      String key = edit.group("key");
      if (edit.group("sweep") != null) {
        Set<String> values = new LinkedHashSet<>();
        for (JsonNode value : file.get("sweep").path(key)) {
          values.add(bounded(value, edit));
        }
        assertThat(values).as("the sweep's %s", key).isNotEmpty();
        ArrayNode list = file.withObjectProperty("sweep").putArray(key);
        values.forEach(list::add);
      } else if (edit.group("both") != null) {
        for (JsonNode radio : file.get("radios")) {
          radio.withObjectProperty("hardware").put(key, edit.group("value"));
        }
      } else {
        String section = edit.group("condition") == null ? "radios" : "conditions";
        ObjectNode owner =
            edit.group("name") == null
                ? file
                : (ObjectNode) file.get(section).get(edit.group("name"));
        boolean first = edited.add(edit.group("name") + key);
        owner.put(key, first ? edit.group("value") : bounded(owner.get(key), edit));
      }
    }
    return file.toString();
  }

  private static String bounded(JsonNode old, Matcher edit) {
    double excess = number(old.asText()) - number(edit.group("value"));
    boolean met = edit.group("bound").equals("least") ? excess > 0 : excess < 0;
    return met ? old.asText() : edit.group("value");
  }

  private static double number(String text) {
    return Double.parseDouble(text.replaceAll("[^-\\d.]", ""));
  }
}
