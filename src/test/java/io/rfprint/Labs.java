package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.campaign.Campaign;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.storage.Checksum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

  public static Evaluation.Mean across(Evaluation evaluation, String method) {
    return evaluation.acrossConditions().stream()
        .filter(mean -> mean.method().equals(method))
        .findFirst()
        .orElseThrow();
  }
}
