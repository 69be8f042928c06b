package io.rfprint.device;

import io.rfprint.FailureException;
import io.rfprint.exchange.DeviceReport;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Alice's computer and an agent say to each other, as JSON. Calls on topic 0 go to the agent's
 * device. Calls on other topics go the other way, each to one link of the emulated air.
 */
final class AgentMessage {
  static final int DEVICE = 0;

  /** An agent's first line. Whatever a login script prints before it is passed over. */
  static final String GREETING = "rfprint-agent ";

  private AgentMessage() {}

  /** What a {@link Device} is told to do. Opening one that is open does nothing. */
  enum Action {
    OPEN,
    TUNE,
    START,
    STOP,
    NEXT
  }

  /**
   * @param schemes the digest of each reply scheme to answer with, by its name
   * @param withHealth asks for the radio's health too. It is no action, because an older agent
   *     passes over a key that it does not know, but fails on such an action
   */
  record Order(
      Action action,
      Connection connection,
      RadioSetup setup,
      String serial,
      int address,
      Map<String, Integer> schemes,
      boolean expected,
      boolean withHealth) {}

  record Answer(RadioSettings settings, @Nullable DeviceReport report, @Nullable Health health) {}

  static ByteBuffer toBytes(Object message) {
    try {
      return ByteBuffer.wrap(Json.MAPPER.writeValueAsBytes(message));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T read(ByteBuffer bytes, Class<T> type) {
    try {
      return Json.MAPPER.readValue(StandardCharsets.UTF_8.decode(bytes).toString(), type);
    } catch (IOException e) {
      throw new FailureException("a message between rfprint and its agent is damaged.", e);
    }
  }
}
