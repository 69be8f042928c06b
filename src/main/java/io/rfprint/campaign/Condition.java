package io.rfprint.campaign;

import io.rfprint.radio.emulated.Environment;
import io.rfprint.storage.Quantity;
import java.util.List;
import java.util.Locale;

/** One arrangement of the radios, such as line of sight. */
record Condition(String name, Environment environment) {

  /** From a mapping of names to settings, or a list of names. */
  static List<Condition> readAll(Value conditions) {
    List<Value> entries =
        conditions.isMapping()
            ? conditions.entries()
            : conditions.items().stream()
                .map(item -> new Value(item.text("?"), null, item.line(), item.problems()))
                .toList();
    if (conditions.isMapping() && entries.isEmpty()) {
      conditions.complain("conditions is empty. Name at least one.");
    }
    Names.requireDistinct(entries, "condition");
    return entries.stream()
        .map(entry -> Fields.read(entry, fields -> read(entry.key(), fields)))
        .toList();
  }

  private static Condition read(String name, Fields fields) {
    boolean lineOfSight =
        fields.get("line_of_sight").flag(!name.toLowerCase(Locale.ROOT).contains("nlos"));
    Environment usual = Environment.office(name, lineOfSight);
    return new Condition(
        name,
        new Environment(
            fields.get("place").text(name),
            fields.get("channel").choice(usual.profile()),
            lineOfSight,
            fields.get("path_loss").number(Quantity.DECIBELS, 0, 200, usual.pathLossDb()),
            fields.get("snr").number(Quantity.DECIBELS, -20, 200),
            fields.get("motion").number(Quantity.FRACTION, 0, 1, usual.motion()),
            fields.get("doppler").number(Quantity.HERTZ, 0, 1000, usual.dopplerHz())));
  }
}
