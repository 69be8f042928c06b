package io.rfprint.theory;

import com.fasterxml.jackson.annotation.JsonValue;
import io.rfprint.storage.Spelling;
import java.util.List;
import java.util.Locale;

/** How the test set's channel relates to the training set's. */
public enum Scenario {
  DET("the same channel"),
  IID("a new channel of the same kind"),
  NON("a new channel of another kind");

  private final String description;

  Scenario(String description) {
    this.description = description;
  }

  public static Scenario named(String name) {
    return Spelling.choose("scenario", name, List.of(values()));
  }

  public String description() {
    return description;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
