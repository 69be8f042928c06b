package io.rfprint.campaign;

import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.emulated.Impairment;
import io.rfprint.storage.Quantity;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** One radio of a campaign file. */
record RadioEntry(String name, Model model, double txGainDb, double rxGainDb, Hardware hardware) {

  static RadioEntry read(Value entry) {
    return Fields.read(
        entry,
        fields -> {
          Model model = fields.require("model", "B210").choice(Model.B210);
          return new RadioEntry(
              entry.key(),
              model,
              fields
                  .get("tx_gain")
                  .number(Quantity.DECIBELS, 0, model.mostTxGainDb(), model.usualTxGainDb()),
              fields
                  .get("rx_gain")
                  .number(Quantity.DECIBELS, 0, model.mostRxGainDb(), model.usualRxGainDb()),
              Fields.read(fields.get("hardware"), own -> hardware(own, entry.key())));
        });
  }

  RadioSetup setup(Step step) {
    return new RadioSetup(name, model, step.frequencyHz(), txGainDb, rxGainDb);
  }

  private static Hardware hardware(Fields fields, String name) {
    Map<Impairment, Double> settings = new EnumMap<>(Impairment.class);
    for (Impairment impairment : Impairment.values()) {
      Double value =
          fields
              .get(impairment.name().toLowerCase(Locale.ROOT))
              .number(impairment.quantity(), impairment.least(), impairment.most());
      if (value != null) {
        settings.put(impairment, value);
      }
    }
    return new Hardware(fields.get("unit").text(name), fields.get("ideal").flag(false), settings);
  }
}
