package io.rfprint.feature.file;

import io.rfprint.capture.Factors;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives each row its factors. A recording's rows follow each other, and share one object. */
final class FactorReader {
  private final FactorColumns columns;
  private List<String> cells = List.of();
  private @Nullable String condition;
  private String file = "";
  private @Nullable Factors factors;

  FactorReader(FactorColumns columns) {
    this.columns = columns;
  }

  Factors next(List<String> cells, @Nullable String condition, String file) {
    if (factors == null
        || !cells.equals(this.cells)
        || !Objects.equals(condition, this.condition)
        || !file.equals(this.file)) {
      this.cells = cells;
      this.condition = condition;
      this.file = file;
      factors = columns.read(cells, condition, file);
    }
    return factors;
  }
}
