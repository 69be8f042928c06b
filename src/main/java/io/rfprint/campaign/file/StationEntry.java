package io.rfprint.campaign.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.radio.Model;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.MacFrame;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * An ordinary WiFi device of a passive campaign. All but its name and address is for the emulated
 * lab.
 */
@API(status = INTERNAL)
public record StationEntry(
    String name, String mac, Model model, Hardware hardware, double framesPerSecond) {
  static List<StationEntry> readAll(YamlValue stations, HardwareEntry hardware) {
    Names.requireDistinct(stations.entries(), "station");
    if (stations.present() && stations.entries().isEmpty()) {
      stations.complain("stations is empty. Name at least one, with its mac.");
    }
    Set<String> addresses = new HashSet<>();
    return stations.entries().stream()
        .map(entry ->
            YamlMapping.read(entry, fields -> read(entry.key(), fields, hardware, addresses)))
        .toList();
  }

  private static StationEntry read(
      String name, YamlMapping fields, HardwareEntry hardware, Set<String> addresses) {
    YamlValue value = fields.require("mac", "02:00:00:00:00:01");
    String typed = value.text();
    String mac = typed == null ? null : MacFrame.address(typed);
    if (typed != null && mac == null) {
      value.complain("mac must be six bytes, as in 02:00:00:00:00:01.");
    } else if (mac != null && !addresses.add(mac)) {
      value.complain("another station has this mac.");
    }
    Model model = fields.get("model").choice(Model.B205MINI);
    return new StationEntry(
        name,
        Objects.requireNonNullElse(mac, name),
        model,
        hardware.under(fields).of(name, model),
        fields.get("traffic").number(Quantity.NUMBER, 0, Air.MOST_FRAMES_PER_SECOND, 100));
  }
}
