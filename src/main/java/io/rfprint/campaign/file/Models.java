package io.rfprint.campaign.file;

import io.rfprint.radio.Model;
import io.rfprint.storage.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a model's name. One digit makes another product, so it is never taken for a slip. */
final class Models {
  private Models() {}

  /** Null, with a complaint, if there is no such model. */
  static @Nullable Model read(YamlValue value, Model usual) {
    return value.choice(usual, Models::advice);
  }

  private static String advice(String typed) {
    List<String> known =
        Arrays.stream(Model.values())
            .filter(model -> model != Model.OTHER)
            .map(Model::toString)
            .toList();
    List<String> alike = known.stream().filter(name -> number(name).equals(number(typed))).toList();
    return alike.isEmpty()
        ? "rfprint knows "
            + String.join(", ", known)
            + ". For any other UHD device, write \"model: other\" and give its args: see"
            + " docs/hardware.md."
        : Spelling.suggest(typed, alike);
  }

  /** The series and number, such as n210. */
  private static String number(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst(".*?([a-z])[\\s_-]*(\\d+).*", "$1$2");
  }
}
