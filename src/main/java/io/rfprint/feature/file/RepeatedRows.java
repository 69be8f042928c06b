package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.feature.FeatureRow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a recording's rows that come twice under the same labels. Copies under other labels are
 * for evaluation to find, since it knows which of them train and which test.
 */
@API(status = INTERNAL)
public final class RepeatedRows {
  /** A frame's values stand for it, under whatever name its recording was read. */
  private record Labelled(
      String method,
      String values,
      @Nullable String device,
      @Nullable String condition,
      Map<String, String> factors) {}

  private final Map<List<Object>, Long> firstStarts = new HashMap<>();
  private final Map<Labelled, String> firstFrames = new HashMap<>();

  /**
   * It compares the first row of each recording. Values that are {@code named} may be counts, which
   * other frames share, so the signatures must then agree too.
   */
  public void check(Path stored, FeatureRow row, boolean named) {
    if (firstStarts.computeIfAbsent(List.of(stored, row.file()), _ -> row.start()) != row.start()) {
      return;
    }
    String twin =
        firstFrames.putIfAbsent(
            new Labelled(
                row.method(),
                Arrays.toString(row.sample().values())
                    + (named ? Arrays.toString(row.signatures()) : ""),
                row.device(),
                row.condition(),
                row.factors().values()),
            row.file() + " in " + stored);
    if (twin != null) {
      throw new BadInputException(
          stored,
          "its "
              + row.file()
              + " has the same frames as "
              + twin
              + ", under the same labels, so they would count twice. Give them once.");
    }
  }
}
