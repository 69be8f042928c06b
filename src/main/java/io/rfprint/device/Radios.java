package io.rfprint.device;

import io.rfprint.FailureException;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.AirLink;
import io.rfprint.radio.emulated.AirServer;
import io.rfprint.radio.emulated.EmulatedRadio;
import io.rfprint.radio.gnuradio.GnuRadio;
import io.rfprint.radio.uhd.Uhd;
import io.rfprint.radio.usrp.UsrpAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens the radios of this computer. It owns the socket through which virtual ones reach the air.
 */
public final class Radios implements AutoCloseable {
  private final Supplier<AirLink> air;
  private @Nullable AirServer server;

  public Radios(Supplier<AirLink> air) {
    this.air = air;
  }

  /** {@code serial} is the radio's in the emulated air, and means nothing to a real one. */
  public Radio open(Connection connection, RadioSetup setup, String serial) {
    return switch (connection.driver()) {
      case EMULATED -> new EmulatedRadio(air, serial, setup);
      case UHD -> Uhd.open(address(connection, serial, "virtual"), setup);
      case GNURADIO -> GnuRadio.open(address(connection, serial, "buffered"), setup);
    };
  }

  /** Where virtual USRPs find the air. */
  public Path socket() {
    if (server == null) {
      try {
        server = new AirServer(air);
      } catch (IOException e) {
        throw new FailureException(
            "the emulated air's socket could not be made in the temporary folder ("
                + e.getMessage()
                + ").",
            e);
      }
    }
    return server.socket();
  }

  @Override
  public void close() {
    if (server != null) {
      try {
        server.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private UsrpAddress address(Connection connection, String serial, String pace) {
    UsrpAddress given = connection.address();
    if (!connection.virtual()) {
      return given;
    }
    Map<String, String> args = new LinkedHashMap<>(given.args());
    args.remove("addr");
    args.putAll(
        Map.of(
            "type",
            UsrpAddress.VIRTUAL,
            "serial",
            serial,
            "air",
            socket().toString(),
            "pace",
            pace));
    return given.withArgs(args);
  }
}
