package io.rfprint.device;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.rfprint.BadInputException;
import io.rfprint.radio.usrp.UsrpAddress;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a radio is reached.
 *
 * @param virtual whether its driver opens a virtual USRP in place of the real one
 * @param host the ssh destination of its computer; null for this one
 * @param agent the path of the {@code rfprint} launcher there
 */
public record Connection(
    Driver driver, boolean virtual, UsrpAddress address, @Nullable String host, String agent) {
  /** It cannot begin an option, and holds nothing that ssh would hand to a shell. */
  private static final Pattern HOST = Pattern.compile("(\\w[\\w.-]*@)?[\\w:][\\w.:-]*");

  /** The software behind a radio. */
  public enum Driver {
    EMULATED,
    UHD,
    GNURADIO;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Connection {
    if (host != null && !HOST.matcher(host).matches()) {
      throw new BadInputException(
          "\""
              + host
              + "\" is not a host. Write name or user@name, and put ports and other options in"
              + " ~/.ssh/config.");
    }
  }

  /** Whether its samples come from the emulated lab. */
  @JsonIgnore
  public boolean emulated() {
    return driver == Driver.EMULATED || virtual;
  }
}
