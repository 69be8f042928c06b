package io.rfprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** Public recordings and reference values that lie beside the project, in {@code ../shared}. */
public final class SharedData {
  private SharedData() {}

  /** The path of a shared file. If it is absent the test is skipped, or fails under CI. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared").resolve(relative).toAbsolutePath().normalize();
    require(Files.exists(path), "needs " + path);
    return path;
  }

  /** Skips the test with a reason when something optional is missing; under CI, fails it. */
  public static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as(reason).isTrue();
    }
    Assumptions.assumeTrue(present, reason);
  }

  /** The rows of a plain CSV file, without its header. */
  public static List<String[]> rows(String relative) throws IOException {
    return Files.readAllLines(path(relative)).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }
}
