package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Labs;
import io.rfprint.Natives;
import io.rfprint.SharedData;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The example of docs/formats.md is a second implementation, which must give our features. */
class PythonExampleTest {
  private static final double PROMISED = 1e-5;

  @Test
  void repeatsOurFeatures() throws Exception {
    String python = Natives.program("/usr/bin/python3", "python3").toString();
    SharedData.require(
        new ProcessBuilder(python, "-c", "import numpy").start().waitFor() == 0,
        "needs python3-numpy");
    String page = Files.readString(Path.of("docs/formats.md"));
    String example = page.split("```python", -1)[1].split("```", -1)[0];
    Process run = new ProcessBuilder(python, "-c", example).redirectErrorStream(true).start();
    String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).as(printed).isZero();
    for (String method : List.of("raw", "rc")) {
      double[] theirs =
          printed
              .lines()
              .filter(line -> line.startsWith(method + " "))
              .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      double[] ours =
          Labs.features(Path.of("captures/example/01-los/01-device1.sigmf-meta"), method).stream()
              .flatMapToDouble(feature -> Arrays.stream(feature.sample().values()))
              .toArray();
      assertThat(theirs).isNotEmpty().containsExactly(ours, within(PROMISED));
    }
  }
}
