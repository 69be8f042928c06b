package io.rfprint.device;

import io.rfprint.FailureException;
import io.rfprint.Version;
import io.rfprint.exchange.DeviceReport;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.Slots;
import io.rfprint.radio.emulated.AirLink;
import io.rfprint.wifi.NamedScheme;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs one device for a campaign on another computer, which it hears only through two streams. */
public final class Agent {
  private final Wire wire;
  private final AtomicInteger links = new AtomicInteger();
  private final Radios radios = new Radios(this::tunnel);
  private @Nullable Device device;
  private boolean ended;

  private Agent(InputStream in, OutputStream out) {
    wire = new Wire(in, out);
  }

  /**
   * Serves until the input ends or has been silent for five seconds, or {@code stopped} is true. By
   * the time it returns, the device has stopped answering and its radio is released.
   */
  public static void serve(InputStream in, OutputStream out, BooleanSupplier stopped)
      throws IOException {
    out.write(
        ("\n" + AgentMessage.GREETING + Version.NUMBER + "\n").getBytes(StandardCharsets.UTF_8));
    out.flush();
    Agent agent = new Agent(in, out);
    try (Wire wire = agent.wire) {
      wire.start(
          (_, request) ->
              AgentMessage.toBytes(
                  agent.obey(AgentMessage.read(request, AgentMessage.Order.class))),
          () -> {});
      wire.awaitEnd(stopped);
    } finally {
      agent.release();
    }
  }

  private synchronized AgentMessage.Answer obey(AgentMessage.Order order) {
    if (ended) {
      throw new Wire.Lost();
    }
    if (device == null) {
      device = Device.on(radios.open(order.connection(), order.setup(), order.serial()));
    }
    DeviceReport report = null;
    switch (order.action()) {
      case OPEN -> {}
      case TUNE -> device.tune(order.setup());
      case START -> device.startAnswering(order.address(), agreed(order.schemes()), Disguise.NONE);
      case STOP -> device.stopAnswering();
      case NEXT -> report = device.next(order.expected());
    }
    return new AgentMessage.Answer(
        device.settings(), report, order.withHealth() ? device.health() : null);
  }

  /** Their names, once this computer has shown that it has the same schemes as Alice's. */
  private static List<String> agreed(Map<String, Integer> schemes) {
    String advice =
        "Copy the jar that Alice's computer uses into the folder plugins, beside the launcher"
            + " here.";
    for (String name : Slots.further(schemes.keySet())) {
      if (!NamedScheme.exists(name)) {
        throw new FailureException("the reply scheme \"" + name + "\" is missing. " + advice);
      }
      if (!Objects.equals(schemes.get(name), NamedScheme.of(name).digest())) {
        throw new FailureException(
            "the reply scheme \""
                + name
                + "\" gives other tones than on Alice's computer. "
                + advice);
      }
    }
    return Slots.ordered(schemes.keySet());
  }

  private synchronized void release() {
    ended = true;
    try (radios) {
      if (device != null) {
        device.close();
      }
    }
  }

  private AirLink tunnel() {
    int topic = links.incrementAndGet();
    return new AirLink() {
      @Override
      public ByteBuffer call(ByteBuffer request) {
        return wire.call(topic, request);
      }

      @Override
      public void close() {
        try {
          wire.call(topic, ByteBuffer.allocate(0));
        } catch (Wire.Lost _) {
          // The other end closes all of a lost agent's links itself.
        }
      }
    };
  }
}
