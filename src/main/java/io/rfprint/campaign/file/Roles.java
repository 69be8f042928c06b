package io.rfprint.campaign.file;

import io.rfprint.radio.Family;
import io.rfprint.storage.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's radios: which is Alice, and which are the devices that answer her.
 *
 * @param receivers the others who take her part in some condition, which may be devices too
 */
record Roles(RadioEntry alice, List<RadioEntry> devices, List<RadioEntry> receivers) {
  /** Each radio by its name. */
  static Map<String, RadioEntry> radios(YamlMapping fields, RadioEntry.Defaults defaults) {
    YamlValue list = fields.require("radios", "{alice: {model: B210}, device1: {model: N210}}");
    Names.requireDistinct(list.entries(), "radio");
    Map<String, RadioEntry> radios = new LinkedHashMap<>();
    list.entries().forEach(entry -> radios.put(entry.key(), RadioEntry.read(entry, defaults)));
    return radios;
  }

  static Roles read(
      YamlMapping fields,
      Map<String, RadioEntry> radios,
      List<ConditionEntry> conditions,
      RadioEntry.Defaults defaults) {
    boolean passive = fields.get("stations").present();
    YamlValue list = fields.get("radios");
    List<RadioEntry> standIns =
        conditions.stream()
            .map(condition -> radios.get(condition.circumstances().alice()))
            .filter(Objects::nonNull)
            .toList();
    RadioEntry alice =
        alice(
            fields.get("alice"),
            radios,
            list,
            standIns.size() == conditions.size() ? standIns : List.of());
    YamlValue named = fields.get("devices");
    if (alice == null) {
      return new Roles(
          RadioEntry.read(new YamlValue("?", null, 0, new Problems("")), defaults),
          List.copyOf(radios.values()),
          List.of());
    }
    List<RadioEntry> receivers =
        standIns.stream().filter(radio -> !radio.equals(alice)).distinct().toList();
    Roles roles = new Roles(alice, devices(named, radios, alice, receivers), receivers);
    if (roles.devices.size() == 1 && receivers.containsAll(roles.devices)) {
      named.complain("the only device is Alice in some condition, and nobody would answer her.");
    }
    if (roles.devices.isEmpty() && !passive && !named.present()) {
      list.complain("radios needs Alice and at least one device.");
    } else if (!roles.devices.isEmpty() && passive) {
      roles
          .devices
          .get(0)
          .source()
          .complain(
              "in a campaign with stations, Alice only listens, and no other radio takes part.");
    }
    roles.check();
    return roles;
  }

  /** Alice first. */
  List<RadioEntry> all() {
    return Stream.of(List.of(alice), devices, receivers).flatMap(List::stream).distinct().toList();
  }

  RadioEntry aliceIn(ConditionEntry condition) {
    return receivers.stream()
        .filter(radio -> radio.name().equals(condition.circumstances().alice()))
        .findFirst()
        .orElse(alice);
  }

  static void requireRadio(@Nullable String name, YamlValue where, Set<String> radios) {
    if (name != null && !radios.contains(name)) {
      where.complain("there is no radio \"" + name + "\". " + Spelling.suggest(name, radios));
    }
  }

  /** Where each condition names its own, the first of those will do. */
  private static @Nullable RadioEntry alice(
      YamlValue named,
      Map<String, RadioEntry> radios,
      YamlValue list,
      List<RadioEntry> ofEachCondition) {
    if (named.present()) {
      return radio(radios, named);
    }
    Optional<RadioEntry> alice =
        radios.values().stream()
            .filter(radio -> radio.name().equalsIgnoreCase("alice"))
            .findFirst()
            .or(() -> ofEachCondition.stream().findFirst());
    if (alice.isEmpty() && list.present()) {
      list.complain(
          "no radio is called alice. Call one so, or say which it is with \"alice: NAME\".");
    }
    return alice.orElse(null);
  }

  private static List<RadioEntry> devices(
      YamlValue named,
      Map<String, RadioEntry> radios,
      RadioEntry alice,
      List<RadioEntry> receivers) {
    if (!named.present()) {
      return radios.values().stream()
          .filter(radio -> !radio.equals(alice) && !receivers.contains(radio))
          .toList();
    }
    List<RadioEntry> devices = new ArrayList<>();
    for (YamlValue item : named.items()) {
      RadioEntry device = radio(radios, item);
      if (alice.equals(device) || devices.contains(device)) {
        item.complain("\"" + item.text("") + "\" is Alice, or is listed twice.");
      } else if (device != null) {
        devices.add(device);
      }
    }
    return List.copyOf(devices);
  }

  private static @Nullable RadioEntry radio(Map<String, RadioEntry> radios, YamlValue name) {
    String text = name.text();
    requireRadio(text, name, radios.keySet());
    return radios.get(text);
  }

  private void check() {
    for (RadioEntry radio : all()) {
      if (radio.connection().host() != null && (radio.equals(alice) || receivers.contains(radio))) {
        radio
            .source()
            .complain("Alice's radio cannot have a host. Run the campaign on her computer.");
      }
      if (radio.connection().emulated() != alice.connection().emulated()) {
        radio
            .source()
            .complain(
                "real and emulated radios cannot hear each other, and of \""
                    + alice.name()
                    + "\" and \""
                    + radio.name()
                    + "\" only one is real. Give each its serial or addr, or set driver: for the"
                    + " whole campaign.");
      }
      for (RadioEntry other : all()) {
        if (!other.equals(radio) && mayBeOneRadio(radio, other)) {
          radio
              .source()
              .complain(
                  "radio \""
                      + radio.name()
                      + "\" needs "
                      + (family(radio).onUsb() ? "a serial" : "an addr")
                      + " of its own, or UHD may open another radio in its place.");
        }
      }
    }
  }

  private static boolean mayBeOneRadio(RadioEntry radio, RadioEntry other) {
    Family family = family(radio);
    if (radio.connection().emulated()
        || other.connection().emulated()
        || family.onUsb() != family(other).onUsb()
        || !Objects.equals(radio.connection().host(), other.connection().host())) {
      return false;
    }
    Map<String, String> own = radio.connection().address().args();
    Map<String, String> others = other.connection().address().args();
    return family.onUsb()
        ? !own.containsKey("serial") || Objects.equals(own.get("serial"), others.get("serial"))
        : family.addressKeys().stream()
            .anyMatch(key -> own.containsKey(key) && Objects.equals(own.get(key), others.get(key)));
  }

  private static Family family(RadioEntry radio) {
    return radio.connection().address().family(radio.model());
  }
}
