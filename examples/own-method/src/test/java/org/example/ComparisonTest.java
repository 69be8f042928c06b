package org.example;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  @Test
  void ourMethodIsFoundAndSurvivesAChangeOfChannel(@TempDir Path folder) throws IOException {
    Map<String, Double> accuracies = Comparison.accuracies(folder);
    assertTrue(accuracies.get("log-rc") > 0.9, accuracies::toString);
  }
}
