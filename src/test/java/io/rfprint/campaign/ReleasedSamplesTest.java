package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.storage.Checksum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedSamplesTest {
  @Test
  @Tag("long")
  void thePapersCampaignRecordsTheReleasesBytes(@TempDir Path folder) throws IOException {
    Labs.capture(Files.readString(Path.of("testbed-configs/paper-emulated.yaml")), folder);
    List<String> recorded = new ArrayList<>();
    for (Path file : Labs.files(folder, ".sigmf-data")) {
      recorded.add(folder.relativize(file) + "," + Checksum.sha256(file));
    }
    List<String> released =
        Files.readAllLines(Path.of("src/test/resources/released/paper-emulated.csv"));
    assertThat(recorded).containsExactlyInAnyOrderElementsOf(released.subList(1, released.size()));
  }
}
