package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Factors;
import io.rfprint.capture.Selection;
import io.rfprint.feature.FeatureRow;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Selection} to the rows of feature files, in one pass over them. */
@API(status = INTERNAL)
public final class RowChoice {
  private final Selection selection;
  private final Selection.Pass pass;
  private @Nullable FeatureRow before;
  private @Nullable Factors chosen;
  private boolean anyKept;

  public RowChoice(Selection selection) {
    this.selection = selection;
    pass = selection.begin();
  }

  /** The row, with the extras that the selection names among its factors; null to leave it out. */
  public @Nullable FeatureRow choose(FeatureRow row) {
    if (selection.isEmpty()) {
      return row;
    }
    if (before == null
        || !row.factors().equals(before.factors())
        || !Objects.equals(row.condition(), before.condition())) {
      before = row;
      chosen = pass.choose(row.condition(), row.factors());
    }
    if (!pass.keepsDevice(row.device()) || chosen == null) {
      return null;
    }
    anyKept = true;
    return row.with(chosen);
  }

  /** Refuses a factor or a value that no row had, and a selection that kept none. */
  public void finish() {
    pass.requireFactorsSeen();
    pass.requireDevicesSeen();
    if (!selection.isEmpty() && !anyKept) {
      throw new BadInputException("--where and --exclude leave no row of the feature files.");
    }
  }
}
