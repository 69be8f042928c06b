package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.campaign.file.ConditionEntry;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.campaign.file.StationEntry;
import io.rfprint.campaign.store.Ledger;
import io.rfprint.device.Connection;
import io.rfprint.device.Device;
import io.rfprint.device.Radios;
import io.rfprint.device.RemoteDevice;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.radio.emulated.Multipath;
import io.rfprint.radio.gnuradio.GnuRadio;
import io.rfprint.wifi.Ofdm;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's radios. It opens each when it is first needed, and keeps it open from step to step,
 * since opening a B2xx recalibrates it.
 */
@API(status = INTERNAL)
public final class Lab implements AutoCloseable {
  /** In the emulated lab, each repeat is an hour later, so that what moves has moved. */
  private static final long REPEAT_SAMPLES = Ofdm.samples(3600);

  private final Operator operator;
  private final Progress progress;
  private final Air air;
  private final Radios radios;
  private final Map<String, String> serials = new LinkedHashMap<>();
  private final Map<String, Device> devices = new LinkedHashMap<>();
  private @Nullable Radio alice;
  private boolean offsetAbove;
  private Plan plan;
  private Step step;

  public Lab(Plan plan, Operator operator, Progress progress) {
    this(plan, Ledger.of("", plan).radios(), operator, progress);
  }

  /** The emulated air gets the {@code installed} radios, and numbers them in that order. */
  Lab(Plan plan, List<RadioEntry> installed, Operator operator, Progress progress) {
    this.plan = plan;
    this.operator = operator;
    this.progress = progress;
    step = plan.steps().get(0);
    air = new Air(plan.seed(), step.environment());
    radios = new Radios(air::link);
    installed.forEach(this::install);
    if (plan.passive()) {
      air.letLead(plan.alice().name());
    }
  }

  /** Enters a part's step. Radios that it connects otherwise, or does not have, are released. */
  void enter(Plan next, Step own, @Nullable Long clock) {
    if (!plan.alice().connection().equals(next.alice().connection())) {
      releaseAll();
    }
    for (RadioEntry entry : plan.devices()) {
      if (next.devices().stream()
          .noneMatch(
              other ->
                  other.name().equals(entry.name())
                      && other.connection().equals(entry.connection()))) {
        Optional.ofNullable(devices.remove(entry.name())).ifPresent(Device::close);
      }
    }
    plan = next;
    enter(own, clock);
  }

  /** {@code clock} is Alice's where an earlier run stopped; emulated time goes on from there. */
  public void enter(Step next, @Nullable Long clock) {
    step = next;
    if (plan.emulated()) {
      boolean gnuRadio = step.condition().channels() == ConditionEntry.Channels.GNURADIO;
      air.enter(step.name(), step.environment(), gnuRadio ? GnuRadio.channels() : Multipath::new);
      addTraffic(step.condition().traffic());
      for (StationEntry station : plan.stations()) {
        air.station(
            new RadioSetup(station.name(), station.model(), step.frequencyHz()),
            station.hardware(),
            station.mac(),
            station.framesPerSecond());
      }
      air.skipTo(
          step.setup(plan.alice()),
          Objects.requireNonNullElse(clock, (step.repeat() - 1) * REPEAT_SAMPLES));
    }
    if (alice != null) {
      alice.tune(step.setup(plan.alice()));
    }
    plan.devices()
        .forEach(
            entry ->
                Optional.ofNullable(devices.get(entry.name()))
                    .ifPresent(device -> device.tune(step.setup(entry))));
  }

  /** Adds neighbours to the emulated air, who together send so many frames a second. */
  void addTraffic(double framesPerSecond) {
    for (int n = 1; n <= ConditionEntry.NEIGHBOURS; n++) {
      // No radio of a campaign can have a line break in its name.
      String name = "neighbour\n" + n;
      air.station(
          new RadioSetup(name, Model.B205MINI, step.frequencyHz()),
          Hardware.usual(name),
          "02:ff:00:00:00:0" + n,
          framesPerSecond / ConditionEntry.NEIGHBOURS);
    }
  }

  public Radio alice() {
    if (alice == null) {
      alice = radios.open(connection(plan.alice()), step.setup(plan.alice()), serial(plan.alice()));
    }
    return alice;
  }

  public Device device(int index) {
    RadioEntry entry = plan.devices().get(index);
    return devices.computeIfAbsent(
        entry.name(),
        added ->
            entry.connection().host() == null
                ? Device.on(radios.open(connection(entry), step.setup(entry), serial(entry)))
                : new RemoteDevice(
                    connection(entry),
                    step.setup(entry),
                    serial(entry),
                    air::link,
                    operator::wantsToStop,
                    progress));
  }

  /** The radio's serial number in the emulated air. */
  String serial(RadioEntry radio) {
    return Objects.requireNonNull(serials.get(radio.name()));
  }

  Path socket() {
    return radios.socket();
  }

  /** Releases the devices, so that they can be unplugged and carried. Alice stays open. */
  public void releaseDevices() {
    if (!devices.isEmpty()) {
      Device first = Objects.requireNonNull(devices.remove(devices.keySet().iterator().next()));
      try (first) {
        releaseDevices();
      }
    }
  }

  void releaseAll() {
    Radio open = alice;
    alice = null;
    try (open) {
      releaseDevices();
    }
  }

  @Override
  public void close() {
    try (radios) {
      releaseAll();
    }
  }

  /** Keeps the automatic LO offset above the channel, where the first release always put it. */
  void keepOffsetAbove() {
    offsetAbove = true;
  }

  private Connection connection(RadioEntry radio) {
    Connection given = radio.connection();
    return offsetAbove
        ? new Connection(
            given.driver(),
            given.virtual(),
            given.address().alwaysAbove(),
            given.host(),
            given.agent())
        : given;
  }

  private void install(RadioEntry radio) {
    serials.put(radio.name(), air.install(radio.name(), radio.model(), radio.hardware()));
  }
}
