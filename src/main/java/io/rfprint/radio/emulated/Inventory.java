package io.rfprint.radio.emulated;

import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The radios of an emulated lab, in the order in which they were installed. */
final class Inventory {
  record Unit(String name, Model model, Hardware hardware, String serial) {}

  private record Setting(RadioSetup setup, boolean secondAntenna) {}

  private static final int MOST_SETTINGS = 1000;

  private final Seed lab;
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<Setting, FrontEnd> frontEnds = new HashMap<>();
  private Seed occasion;
  private Moment moment = Moment.FIRST;

  Inventory(Seed lab) {
    this.lab = lab;
    occasion = lab;
  }

  /** A name that is installed again keeps its serial number. */
  String install(String name, Model model, Hardware hardware) {
    String serial =
        units.containsKey(name)
            ? unit(name).serial
            : String.format(Locale.ROOT, "V%02d", units.size());
    units.put(name, new Unit(name, model, hardware, serial));
    frontEnds.keySet().removeIf(setting -> setting.setup.name().equals(name));
    return serial;
  }

  static int indexOf(String serial) {
    return Integer.parseInt(serial.substring(1));
  }

  List<Unit> units() {
    return List.copyOf(units.values());
  }

  /** Starts every radio's clock anew. */
  void begin(Seed next, Moment when) {
    moment = when;
    occasion = next;
    frontEnds.clear();
  }

  FrontEnd frontEnd(RadioSetup setup, boolean secondAntenna) {
    if (frontEnds.size() > MOST_SETTINGS) {
      frontEnds.clear();
    }
    return frontEnds.computeIfAbsent(
        new Setting(setup, secondAntenna),
        _ -> build(setup, secondAntenna, unit(setup.name()).hardware));
  }

  FrontEnd build(RadioSetup setup, boolean secondAntenna, Hardware hardware) {
    return new FrontEnd(setup, secondAntenna, hardware, lab, occasion, moment);
  }

  private Unit unit(String name) {
    return Objects.requireNonNull(units.get(name), name);
  }
}
