package io.rfprint.campaign.file;

import io.rfprint.radio.Model;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.emulated.Impairment;
import io.rfprint.radio.emulated.Preset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@code hardware:} says, for the whole campaign or for one radio or station.
 *
 * @param unit null for each radio's own name
 */
record HardwareEntry(
    @Nullable String unit, boolean ideal, Preset preset, Map<Impairment, Double> settings) {
  static final HardwareEntry NONE = new HardwareEntry(null, false, Preset.PAPER, Map.of());

  /** The owner's, with these values wherever it gives none. */
  HardwareEntry under(YamlMapping owner) {
    return YamlMapping.read(
        owner.get("hardware"),
        fields -> {
          Map<Impairment, Double> own = new HashMap<>(settings);
          for (Impairment impairment : Impairment.values()) {
            Double value =
                fields
                    .get(impairment.name().toLowerCase(Locale.ROOT))
                    .number(impairment.quantity(), impairment.least(), impairment.most());
            if (value != null) {
              own.put(impairment, value);
            }
          }
          String named = fields.get("unit").text();
          return new HardwareEntry(
              named == null ? unit : named,
              fields.get("ideal").flag(ideal),
              fields.get("preset").choice(preset),
              own);
        });
  }

  Hardware of(String name, Model model) {
    Map<Impairment, Double> all = (ideal ? Preset.PAPER : preset).settings(model);
    all.putAll(settings);
    return new Hardware(Objects.requireNonNullElse(unit, name), ideal, all);
  }
}
