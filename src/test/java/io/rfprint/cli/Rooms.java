package io.rfprint.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Signals;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recordings of devices in rooms, as a user might have them: raw I/Q files and a manifest. */
final class Rooms {
  static final List<String> DEVICES = List.of("lamp", "plug", "fan");

  private final Path folder;
  private final List<String> rows = new ArrayList<>();

  Rooms(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** Each device has an echo of its own, and each seed other noise. */
  static Samples air(int device, int frames, long seed) {
    return Signals.traffic(frames, Fir.of(1, 0.3f * (device - 1), 0.1f * device), seed);
  }

  /** The three devices, with 30 frames each. {@code cells} follow the device in their rows. */
  Rooms room(String name, String... cells) throws IOException {
    for (int device = 0; device < DEVICES.size(); device++) {
      record(device, 30, name, cells);
    }
    return this;
  }

  Rooms record(int device, int frames, String room, String... cells) throws IOException {
    String file = DEVICES.get(device) + "-" + rows.size() + ".cs16";
    Files.write(
        folder.resolve(file),
        Signals.int16(air(device, frames, (folder.getFileName() + file).hashCode())));
    return row(file, DEVICES.get(device), room, cells);
  }

  Rooms row(String file, String device, String room, String... cells) {
    rows.add(
        Stream.concat(Stream.of(file, device, room), Arrays.stream(cells))
            .collect(Collectors.joining(",")));
    return this;
  }

  Path manifest(String... columns) throws IOException {
    return Files.writeString(
        folder.resolve("dataset.csv"),
        "file,device,condition"
            + Arrays.stream(columns).map(column -> "," + column).collect(Collectors.joining())
            + "\n"
            + String.join("\n", rows)
            + "\n");
  }

  /** Scores {@code raw}, with the shrinkage that so few frames need. */
  static Cli evaluate(Object... args) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "evaluate",
                    "--method",
                    "raw",
                    "--shrinkage",
                    "0.1",
                    "--no-intruders",
                    "--json"),
                Arrays.stream(args))
            .toArray());
  }

  /** Each result as "train > test: factors". */
  static List<String> pairs(JsonNode document) {
    return document
        .get("results")
        .valueStream()
        .map(row ->
            row.get("train").asText()
                + " > "
                + row.get("test").asText()
                + ": "
                + row.get("differs")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  static JsonNode headline(JsonNode document) {
    return document.get("across_conditions").get(0);
  }
}
