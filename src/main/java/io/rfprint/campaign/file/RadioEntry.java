package io.rfprint.campaign.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.device.Connection;
import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.storage.Quantity;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One radio of a campaign file. {@code source} is where the file describes it. */
@API(status = INTERNAL)
public record RadioEntry(
    String name,
    Model model,
    double txGainDb,
    double rxGainDb,
    Hardware hardware,
    Connection connection,
    @Nullable Imitation imitation,
    YamlValue source) {
  private static final double MOST_LO_OFFSET_HZ = 11e6;
  private static final int MOST_PADDING = 20_000;

  /** What the campaign says for all its radios. A null driver is left to each radio. */
  record Defaults(Connection.@Nullable Driver driver, boolean virtual, HardwareEntry hardware) {
    static Defaults read(YamlMapping fields) {
      YamlValue driver = fields.get("driver");
      return new Defaults(
          driver.present() ? driver.choice(Connection.Driver.EMULATED) : null,
          fields.get("virtual").flag(false),
          HardwareEntry.NONE.under(fields));
    }
  }

  static RadioEntry read(YamlValue entry, Defaults defaults) {
    return YamlMapping.read(
        entry,
        fields -> {
          Model stated = Models.read(fields.require("model", "B210"), Model.B210);
          // With the widest ranges, an unknown model causes no further complaints.
          Model model = Objects.requireNonNullElse(stated, Model.OTHER);
          Connection connection = connection(fields, defaults, entry, stated);
          boolean xcvr2450 = namesAnXcvr2450(connection);
          return new RadioEntry(
              entry.key(),
              model,
              fields
                  .get("tx_gain")
                  .number(
                      Quantity.DECIBELS, 0, model.mostTxGainDb(xcvr2450), model.usualTxGainDb()),
              fields
                  .get("rx_gain")
                  .number(
                      Quantity.DECIBELS, 0, model.mostRxGainDb(xcvr2450), model.usualRxGainDb()),
              defaults.hardware.under(fields).of(entry.key(), model),
              connection,
              Imitation.read(fields),
              entry);
        });
  }

  public double mostTxGainDb() {
    return model.mostTxGainDb(namesAnXcvr2450(connection));
  }

  public double mostRxGainDb() {
    return model.mostRxGainDb(namesAnXcvr2450(connection));
  }

  private static boolean namesAnXcvr2450(Connection connection) {
    return String.valueOf(connection.address().antenna()).matches("J[12]");
  }

  private static Connection connection(
      YamlMapping fields, Defaults defaults, YamlValue entry, @Nullable Model model) {
    UsrpAddress address = address(fields);
    boolean virtual = fields.get("virtual").flag(defaults.virtual) || address.virtual();
    // Whoever names a real radio must not silently get an emulated one.
    Connection.Driver implied =
        virtual || !address.args().isEmpty() || model == Model.OTHER
            ? Connection.Driver.UHD
            : Connection.Driver.EMULATED;
    Connection.Driver driver =
        fields.get("driver").choice(Objects.requireNonNullElse(defaults.driver, implied));
    String agent = fields.get("agent").text("rfprint");
    YamlValue host = fields.get("host");
    Connection local = new Connection(driver, virtual, address, null, agent);
    if (!local.emulated() && model != null) {
      entry.attempt(() -> address.argsFor(new RadioSetup(entry.key(), model, 0)), "");
    }
    return host.attempt(() -> new Connection(driver, virtual, address, host.text(), agent), local);
  }

  private static UsrpAddress address(YamlMapping fields) {
    YamlValue args = fields.get("args");
    UsrpAddress address = args.attempt(() -> UsrpAddress.of(args.text("")), UsrpAddress.of(""));
    for (String key : List.of("serial", "addr")) {
      YamlValue value = fields.get(key);
      String text = value.text();
      if (text != null
          && (text.matches(".*[,=].*") || !address.args().getOrDefault(key, text).equals(text))) {
        value.complain(key + " must be one plain value, and agree with args.");
      } else if (text != null) {
        address = address.withDefault(key, text);
      }
    }
    return new UsrpAddress(
        address.args(),
        fields.get("antenna").text(),
        fields.get("lo_offset").number(Quantity.HERTZ, -MOST_LO_OFFSET_HZ, MOST_LO_OFFSET_HZ),
        (int) fields.get("padding").integer(0, MOST_PADDING, UsrpAddress.USUAL_PADDING));
  }
}
