package io.rfprint.radio.emulated;

import java.nio.ByteBuffer;

/** One connection to the emulated air. Its messages may be carried anywhere, unread. */
public interface AirLink extends AutoCloseable {
  /** Sends a request and waits for its response. */
  ByteBuffer call(ByteBuffer request);

  /** Also stops the radio that this link set listening. */
  @Override
  void close();
}
