package io.rfprint.campaign.file;

import io.rfprint.BadInputException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The errors in one campaign file, gathered so that all are reported together. */
final class Problems {
  private record Problem(int line, String message) {}

  private final String file;
  private final Set<Problem> problems = new LinkedHashSet<>();

  Problems(String file) {
    this.file = file;
  }

  void add(int line, String message) {
    problems.add(new Problem(line, message));
  }

  void throwIfAny() {
    if (!problems.isEmpty()) {
      throw new BadInputException(
          problems.stream()
              .sorted(Comparator.comparingInt(Problem::line))
              .map(problem -> file + ":" + problem.line + ": " + problem.message)
              .collect(Collectors.joining("\n")));
    }
  }
}
