package io.rfprint.campaign.store;

import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.StepPart;
import io.rfprint.campaign.file.Imitation;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.device.Connection;
import io.rfprint.radio.Model;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.Ordinary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What shapes a recording, under the campaign file's own keys. Two versions of a file may share a
 * recording only where these agree. How a radio is reached is not among them.
 */
final class Settings {
  /** UHD's arguments that find a radio or size its buffers, and leave its signal as it is. */
  private static final Pattern TRANSPORT =
      Pattern.compile(
          "type|serial|name|product|resource|\\w*addr\\d*|num_(recv|send)_frames|(recv|send)_(frame|buff)_size");

  private static final String DEFAULT = "default";

  private Settings() {}

  /** Those that hold for every device of a step. */
  static Map<String, String> shared(FileVersion version, StepPart.Key key) {
    Plan plan = version.in(key);
    Step step = version.step(key);
    Map<String, String> settings = new LinkedHashMap<>(lab(plan));
    settings.put("frequency", Quantity.HERTZ.format(step.frequencyHz()));
    settings.put("interval", Quantity.SECONDS.format(plan.pacing().intervalSeconds()));
    if (plan.passive()) {
      settings.put("whole_frames", String.valueOf(plan.pacing().wholeFrames()));
    } else {
      settings.put("symbols", String.valueOf(plan.symbols()));
      settings.put("turnaround", Quantity.SECONDS.format(step.turnaroundSeconds()));
      settings.put("eta", Quantity.NUMBER.format(step.eta()));
      settings.put(
          "methods",
          Stream.concat(
                  Stream.of(plan.sideLink() ? "raw cr" : "raw"),
                  plan.blocks().stream().filter(name -> Ordinary.named(name) == null))
              .collect(Collectors.joining(" ")));
    }
    if (plan.emulated()) {
      Environment room = step.environment();
      settings.put("place", room.place());
      settings.put("channel", room.profile().toString());
      settings.put("line_of_sight", String.valueOf(room.lineOfSight()));
      settings.put("path_loss", Quantity.DECIBELS.format(room.pathLossDb()));
      settings.put("snr", room.snrDb() == null ? DEFAULT : Quantity.DECIBELS.format(room.snrDb()));
      settings.put("motion", Quantity.FRACTION.format(room.motion()));
      settings.put("doppler", Quantity.HERTZ.format(room.dopplerHz()));
      settings.put("air", step.condition().channels().toString());
      settings.put("traffic", Quantity.NUMBER.format(step.condition().traffic()));
      settings.putAll(step.condition().circumstances().settings());
    }
    settings.putAll(radio(plan.alice(), step));
    return settings;
  }

  /** Those of one device or station. */
  static Map<String, String> own(FileVersion version, StepPart.Key key, String name) {
    Map<String, String> settings = new LinkedHashMap<>(identity(version, name));
    if (!version.plan().passive()) {
      settings.putAll(radio(version.device(name), version.step(key)));
      Imitation imitation = version.device(name).imitation();
      settings.put(
          name + ".imitates", imitation == null ? "nobody" : '"' + imitation.victim() + '"');
      if (imitation != null) {
        settings.put(name + ".probes", String.valueOf(imitation.probes()));
      }
    } else {
      settings.put(name + ".mac", version.station(name).mac());
      if (version.plan().emulated()) {
        settings.put(
            name + ".traffic", Quantity.NUMBER.format(version.station(name).framesPerSecond()));
      }
    }
    return settings;
  }

  /** What makes it the same receiver, and in the emulated lab the same devices. */
  static Map<String, String> lab(Plan plan) {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("alice", plan.alice().name()));
    if (plan.emulated()) {
      settings.put("seed", String.valueOf(plan.seed()));
      Stream.concat(Stream.of(plan.alice()), plan.receivers().stream())
          .forEach(
              alice -> settings.putAll(hardware(alice.name(), alice.model(), alice.hardware())));
    }
    return settings;
  }

  /**
   * What makes an emulated sender the same one. A real one is held to its serial number when it is
   * opened.
   */
  static Map<String, String> identity(FileVersion version, String name) {
    if (!version.plan().emulated()) {
      return Map.of();
    }
    return version.plan().passive()
        ? hardware(name, version.station(name).model(), version.station(name).hardware())
        : hardware(name, version.device(name).model(), version.device(name).hardware());
  }

  /** A radio with the settings of {@code own}, reached as {@code now} says. */
  static RadioEntry reached(RadioEntry own, @Nullable RadioEntry now) {
    if (now == null) {
      return own;
    }
    Connection old = own.connection();
    Map<String, String> args = new LinkedHashMap<>(now.connection().address().args());
    args.keySet().removeIf(TRANSPORT.asMatchPredicate().negate());
    args.putAll(shaping(old.address()));
    UsrpAddress address =
        new UsrpAddress(
            args, old.address().antenna(), old.address().loOffsetHz(), old.address().padding());
    return new RadioEntry(
        own.name(),
        now.model(),
        own.txGainDb(),
        own.rxGainDb(),
        now.hardware(),
        new Connection(
            old.driver(),
            old.virtual(),
            address,
            now.connection().host(),
            now.connection().agent()),
        own.imitation(),
        own.source());
  }

  /** A line for each key of both whose values differ. */
  static List<String> changes(Map<String, String> before, Map<String, String> after) {
    return differing(before, after).stream()
        .map(key -> key + ": " + before.get(key) + " → " + after.get(key))
        .toList();
  }

  static List<String> differing(Map<String, String> one, Map<String, String> other) {
    return one.keySet().stream()
        .filter(key -> other.containsKey(key) && !Objects.equals(one.get(key), other.get(key)))
        .toList();
  }

  private static Map<String, String> radio(RadioEntry radio, Step step) {
    UsrpAddress address = radio.connection().address();
    String prefix = radio.name() + ".";
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(prefix + "tx_gain", Quantity.DECIBELS.format(step.setup(radio).txGainDb()));
    settings.put(prefix + "rx_gain", Quantity.DECIBELS.format(step.setup(radio).rxGainDb()));
    settings.put(prefix + "driver", radio.connection().driver().toString());
    settings.put(prefix + "antenna", Objects.requireNonNullElse(address.antenna(), DEFAULT));
    settings.put(
        prefix + "lo_offset",
        address.loOffsetHz() == null ? DEFAULT : Quantity.HERTZ.format(address.loOffsetHz()));
    settings.put(prefix + "padding", String.valueOf(address.padding()));
    settings.put(prefix + "args", shaping(address).toString());
    return settings;
  }

  private static Map<String, String> shaping(UsrpAddress address) {
    Map<String, String> args = new TreeMap<>(address.args());
    args.keySet().removeIf(TRANSPORT.asMatchPredicate());
    return args;
  }

  private static Map<String, String> hardware(String name, Model model, Hardware hardware) {
    Map<String, String> settings = new LinkedHashMap<>(Map.of(name + ".model", model.toString()));
    settings.put(
        name + ".hardware",
        "unit "
            + hardware.unit()
            + (hardware.ideal() ? ", ideal" : "")
            + (hardware.settings().isEmpty()
                ? ""
                : ", " + new TreeMap<>(hardware.settings()).toString().toLowerCase(Locale.ROOT)));
    return settings;
  }
}
