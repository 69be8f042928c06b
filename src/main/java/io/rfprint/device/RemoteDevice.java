package io.rfprint.device;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.device.AgentMessage.Action;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.DeviceReport;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.Slots;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.AirLink;
import io.rfprint.wifi.NamedScheme;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A device that an agent runs on another computer. A lost agent is started again. */
public final class RemoteDevice implements Device {
  /** The later tries outlast an old agent, which holds the radio for five seconds more. */
  private static final List<Integer> RESTART_AFTER_SECONDS = List.of(0, 2, 4, 8, 16);

  private static final long POLL_NANOS = 50_000_000;

  private final Connection connection;
  private final String host;
  private final String serial;
  private final Supplier<AirLink> air;
  private final BooleanSupplier stopping;
  private final Progress progress;
  private RadioSetup setup;
  private @Nullable Integer answering;
  private Map<String, Integer> schemes = Map.of();
  private AgentProcess agent;
  private RadioSettings settings;

  /**
   * Starts the agent and opens its radio.
   *
   * @param serial the radio's in the emulated {@code air}; a real one uses neither
   * @param stopping true once the run is ending, so that nothing need be restarted
   */
  public RemoteDevice(
      Connection connection,
      RadioSetup setup,
      String serial,
      Supplier<AirLink> air,
      BooleanSupplier stopping,
      Progress progress) {
    this.connection = connection;
    this.host = Objects.requireNonNull(connection.host());
    this.setup = setup;
    this.serial = serial;
    this.air = air;
    this.stopping = stopping;
    this.progress = progress;
    agent = new AgentProcess(host, connection.agent(), air);
    settings = open();
  }

  @Override
  public RadioSettings settings() {
    return settings;
  }

  /** Unknown if the agent is too old to say, or had to be started again. */
  @API(status = INTERNAL)
  @Override
  public Health health() {
    AgentMessage.Answer answer = order(message(Action.OPEN, false, true));
    return Objects.requireNonNullElse(answer == null ? null : answer.health(), Health.UNKNOWN);
  }

  @Override
  public void tune(RadioSetup next) {
    setup = next;
    order(Action.TUNE, false);
  }

  @Override
  public void startAnswering(int address) {
    startAnswering(address, Slots.BUILT_IN, Disguise.NONE);
  }

  @API(status = INTERNAL)
  @Override
  public void startAnswering(int address, List<String> blocks, Disguise disguise) {
    if (!disguise.equals(Disguise.NONE)) {
      Device.super.startAnswering(address, blocks, disguise);
    }
    if (!schemes.keySet().equals(Set.copyOf(blocks))) {
      schemes =
          blocks.stream()
              .collect(Collectors.toMap(name -> name, name -> NamedScheme.of(name).digest()));
    }
    answering = address;
    order(Action.START, false);
  }

  @Override
  public void stopAnswering() {
    answering = null;
    order(Action.STOP, false);
  }

  @Override
  public @Nullable DeviceReport next(boolean expected) {
    AgentMessage.Answer answer = order(Action.NEXT, expected);
    if (answer != null) {
      return answer.report();
    }
    return expected || stopping.getAsBoolean()
        ? null
        : DeviceReport.failed(DeviceReport.UNKNOWN, Cause.SIDE_LINK);
  }

  @Override
  public void close() {
    agent.close();
  }

  private AgentMessage.@Nullable Answer order(Action action, boolean expected) {
    return order(message(action, expected, false));
  }

  /** Null if the agent was lost. A new one is then in the state that was last asked for. */
  private AgentMessage.@Nullable Answer order(AgentMessage.Order order) {
    try {
      AgentMessage.Answer answer = agent.call(order);
      settings = answer.settings();
      return answer;
    } catch (Wire.Lost _) {
      restart();
      return null;
    }
  }

  private AgentMessage.Order message(Action action, boolean expected, boolean withHealth) {
    return new AgentMessage.Order(
        action,
        connection,
        setup,
        serial,
        Objects.requireNonNullElse(answering, 0),
        action == Action.START ? schemes : Map.of(),
        expected,
        withHealth);
  }

  private RadioSettings open() {
    try {
      Action action = answering == null ? Action.OPEN : Action.START;
      return agent.call(message(action, false, false)).settings();
    } catch (Wire.Lost | FailureException e) {
      agent.close();
      throw e instanceof FailureException
          ? e
          : new FailureException(
              "the agent on " + host + " ended while it opened \"" + setup.name() + "\".", e);
    }
  }

  private void restart() {
    agent.close();
    FailureException last = null;
    for (int seconds : RESTART_AFTER_SECONDS) {
      long until = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
      do {
        LockSupport.parkNanos(POLL_NANOS);
        if (stopping.getAsBoolean()) {
          return;
        }
      } while (System.nanoTime() < until);
      progress.note(
          "the agent of \"" + setup.name() + "\" on " + host + " was lost; starting it again.");
      RadioSettings again;
      try {
        agent = new AgentProcess(host, connection.agent(), air);
        again = open();
      } catch (FailureException e) {
        last = e;
        continue;
      }
      if (!again.serial().equals(settings.serial())) {
        throw new FailureException(
            "\""
                + setup.name()
                + "\" on "
                + host
                + " came back as another radio, with serial "
                + again.serial()
                + ".");
      }
      settings = again;
      return;
    }
    throw Objects.requireNonNull(last);
  }
}
