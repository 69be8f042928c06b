package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.Natives;
import io.rfprint.Progress;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On channel 13 the first release put the oscillator above the channel, and today it is below. */
class KeptOffsetIT {
  private static final String LAB =
      """
      virtual: true
      frequency: 2472 MHz
      exchanges: 3
      methods: rc
      radios:
        alice: {model: B210}
        a: {model: B205mini}
      conditions: [los]
      """;

  @TempDir Path folder;

  @Test
  void aCampaignKeepsTheLoOffsetThatItBeganWith() throws IOException {
    Natives.requireVirtualUsrp();
    Natives.require("librfprint-usrp.so");
    Path fresh = begun("fresh");
    Path released = begun("released");
    Path record = released.resolve("01-los/condition.json");
    JsonNode stored = Json.MAPPER.readTree(record.toFile());
    stored.findParents("lo_offset_hz").forEach(own -> ((ObjectNode) own).put("lo_offset_hz", 10e6));
    Json.write(record, stored);

    // Two radios are set up in each of: the beginning, the rest, the further part and "nlos".
    assertThat(offsetsOnceResumedAndGrown(fresh)).hasSize(8).containsOnly(-10e6);
    assertThat(offsetsOnceResumedAndGrown(released)).hasSize(8).containsOnly(10e6);
  }

  private Path begun(String name) throws IOException {
    Path out = folder.resolve(name);
    Operator stops = Holdings.until(out.resolve("01-los/01-a.sigmf-data"), 1);
    assertThat(Campaign.parse(LAB, "lab.yaml").run(out, stops, Progress.SILENT).complete())
        .isFalse();
    return out;
  }

  private static List<Double> offsetsOnceResumedAndGrown(Path out) throws IOException {
    Campaign.parse(LAB, "lab.yaml").run(out);
    Campaign.parse(
            LAB.replace("exchanges: 3", "exchanges: 4").replace("[los]", "[los, nlos]"), "lab.yaml")
        .amend(out, Operator.ABSENT, Progress.SILENT);
    assertThat(Holdings.counts(out).values()).containsExactly(4L, 4L);
    return Labs.files(out, "condition.json").stream()
        .flatMap(
            file -> Json.read(file, JsonNode.class, "JSON").findValues("lo_offset_hz").stream())
        .map(JsonNode::asDouble)
        .toList();
  }
}
