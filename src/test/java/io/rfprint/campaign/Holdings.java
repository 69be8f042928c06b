package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.feature.Feature;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a campaign's folder holds, read without the code that amends it. */
final class Holdings {
  private Holdings() {}

  /** The number of exchanges that count, by "condition/device". */
  static Map<String, Long> counts(Path out) {
    return Labs.features(out, "raw").stream()
        .map(Feature::observation)
        .collect(
            Collectors.groupingBy(
                frame -> frame.condition() + "/" + frame.device(),
                TreeMap::new,
                Collectors.counting()));
  }

  /** The samples of every file, as far as its journal or metadata vouches for them. */
  static List<byte[]> samples(Path out) throws IOException {
    List<byte[]> all = new ArrayList<>();
    for (Path data : Labs.files(out, ".sigmf-data")) {
      byte[] bytes = Files.readAllBytes(data);
      Path journal = FileNames.withExtension(data, "sigmf-journal");
      if (Files.exists(journal)) {
        // The last clip may not have reached the log, and then never counted.
        List<String> lines = Files.readAllLines(journal);
        bytes =
            Arrays.copyOf(
                bytes,
                lines.size() < 3
                    ? 0
                    : 4 * Json.MAPPER.readTree(lines.get(lines.size() - 3)).get("end").asInt());
      }
      all.add(bytes);
    }
    return all;
  }

  /** Each earlier file must be the beginning of one that is somewhere in the folder now. */
  static void assertStillHeld(List<byte[]> earlier, Path out) throws IOException {
    List<byte[]> now = new ArrayList<>();
    for (Path data : Labs.files(out, ".sigmf-data")) {
      now.add(Files.readAllBytes(data));
    }
    assertThat(earlier)
        .isNotEmpty()
        .allMatch(old ->
            now.stream()
                .anyMatch(file ->
                    file.length >= old.length
                        && Arrays.equals(file, 0, old.length, old, 0, old.length)));
  }

  /** The gains that a radio was opened with, in a step's folder. */
  static List<Double> txGains(Path step, String radio) throws IOException {
    return Json.MAPPER
        .readTree(step.resolve("condition.json").toFile())
        .get("radios")
        .valueStream()
        .filter(opening -> opening.get("radio").asText().equals(radio))
        .map(opening -> opening.at("/settings/tx_gain_db").asDouble())
        .toList();
  }

  /** Stops once a recording has so many bytes. */
  static Operator until(Path data, long bytes) {
    return new Operator() {
      @Override
      public boolean wantsToStop() {
        return data.toFile().length() >= bytes;
      }
    };
  }
}
