package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Methods;
import io.rfprint.storage.Checksum;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small campaigns, and ways to look at their folders. */
public final class Labs {
  public static final String SMALL =
      """
      exchanges: 30
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: N210}
      conditions: [los, nlos]
      """;

  private Labs() {}

  public static Path capture(String campaign, Path folder) throws IOException {
    assertThat(Campaign.parse(campaign, "lab.yaml").run(folder).complete()).isTrue();
    return folder;
  }

  public static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      return walk.filter(Files::isRegularFile)
          .filter(file -> file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }

  /** The checksum of each file whose name has one of the endings, by its path in the folder. */
  public static Map<String, String> checksums(Path folder, String... endings) throws IOException {
    Map<String, String> sums = new TreeMap<>();
    for (String ending : endings) {
      for (Path file : files(folder, ending)) {
        sums.put(folder.relativize(file).toString(), Checksum.sha512(file));
      }
    }
    assertThat(sums).isNotEmpty();
    return sums;
  }

  /** The checksums of what the seed alone decides: recordings and logs of attempts. */
  public static Map<String, String> seeded(Path folder) throws IOException {
    return checksums(folder, ".sigmf-data", ".sigmf-meta", ".jsonl");
  }

  /** The lines so far in the logs of a campaign that may be running. */
  public static long attempts(Path folder) throws IOException {
    long lines = 0;
    for (File step : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Path log = step.toPath().resolve("exchanges.jsonl");
      lines += Files.exists(log) ? Files.readString(log).lines().count() : 0;
    }
    return lines;
  }

  public static List<Feature> features(Path folder, String method) {
    List<Feature> features = new ArrayList<>();
    Feature.forEach(
        Dataset.open(folder), List.of(Methods.named(method)), features::add, Progress.SILENT);
    return features;
  }

  /** Plain LDA needs more frames than a small campaign has. */
  public static Protocol withShrinkage() {
    return Protocol.EVERYTHING.withMethods(
        Stream.of("raw", "cr", "rc")
            .map(name -> Methods.configure(Methods.named(name), "shrinkage", "0.1"))
            .toList());
  }

  public static Evaluation.Mean across(Evaluation evaluation, String method) {
    return evaluation.acrossConditions().stream()
        .filter(mean -> mean.method().equals(method))
        .findFirst()
        .orElseThrow();
  }
}
