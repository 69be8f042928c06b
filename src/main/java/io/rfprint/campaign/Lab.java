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
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's radios. It opens each when it is first needed, and keeps it open from step to step,
 * since opening a B2xx recalibrates it.
 */
@API(status = INTERNAL)
public final class Lab implements AutoCloseable, Interlude.Radios {
  private final Operator operator;
  private final Progress progress;
  private final Air air;
  private final Radios radios;
  private final Map<String, String> serials = new LinkedHashMap<>();
  private final Map<String, Device> devices = new LinkedHashMap<>();
  // Each radio that has been Alice stays open, so that her return does not recalibrate it.
  private final Map<String, Radio> alices = new LinkedHashMap<>();
  private final Map<String, Connection> connections = new HashMap<>();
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
  }

  /** Enters a part's step. Radios that it connects otherwise, or in another role, are released. */
  void enter(Plan next, Step own, @Nullable Long clock) {
    for (RadioEntry entry : next.radios()) {
      Connection earlier = connections.put(entry.name(), entry.connection());
      boolean moved = earlier != null && !earlier.equals(entry.connection());
      if (moved || entry.equals(next.alice())) {
        Optional.ofNullable(devices.remove(entry.name())).ifPresent(Device::close);
      }
      if (moved || !entry.equals(next.alice())) {
        Optional.ofNullable(alices.remove(entry.name())).ifPresent(Radio::close);
      }
    }
    for (String name : List.copyOf(devices.keySet())) {
      if (!next.senders().contains(name)) {
        Objects.requireNonNull(devices.remove(name)).close();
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
      air.enter(
          step.name(),
          step.environment(),
          gnuRadio ? GnuRadio.channels() : Multipath::new,
          step.moment());
      if (plan.passive()) {
        air.letLead(plan.alice().name());
      }
      addTraffic(step.condition().traffic());
      for (StationEntry station : plan.stations()) {
        air.station(
            new RadioSetup(station.name(), station.model(), step.frequencyHz()),
            station.hardware(),
            station.mac(),
            station.framesPerSecond());
      }
      air.skipTo(
          step.setup(plan.alice()), Objects.requireNonNullElse(clock, Timeline.firstClock(step)));
    }
    Optional.ofNullable(alices.get(plan.alice().name()))
        .ifPresent(alice -> alice.tune(step.setup(plan.alice())));
    plan.devices()
        .forEach(entry ->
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
    RadioEntry entry = plan.alice();
    return alices.computeIfAbsent(
        entry.name(), _ -> radios.open(connection(entry), step.setup(entry), serial(entry)));
  }

  @Override
  public void open(Visit visit) {
    enter(visit.part().plan(), visit.step(), null);
    alice();
    if (!plan.passive()) {
      visit.senders().forEach(this::device);
    }
  }

  /** For the step that it is in. */
  Thermometers thermometers() {
    return new Thermometers(plan, step, air);
  }

  public Device device(int index) {
    RadioEntry entry = plan.devices().get(index);
    return devices.computeIfAbsent(
        entry.name(),
        _ ->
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
  @Override
  public void releaseDevices() {
    release(devices, Device::close);
  }

  @Override
  public void releaseAll() {
    try {
      releaseDevices();
    } finally {
      release(alices, Radio::close);
    }
  }

  /** Closes all of them, also if one fails to close. */
  private static <T> void release(Map<String, T> open, Consumer<T> close) {
    if (!open.isEmpty()) {
      T first = Objects.requireNonNull(open.remove(open.keySet().iterator().next()));
      try {
        release(open, close);
      } finally {
        close.accept(first);
      }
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
