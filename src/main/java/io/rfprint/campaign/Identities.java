package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.radio.RadioSettings;
import java.util.HashMap;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Holds each name to one serial number for a whole campaign, so that no radio gets another's label.
 */
@API(status = INTERNAL)
public final class Identities {
  private final Map<String, String> serials = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();

  public void require(String name, RadioSettings settings) {
    String serial = settings.serial();
    String earlier = serials.computeIfAbsent(name, _ -> serial);
    if (!earlier.equals(serial)) {
      throw new FailureException(
          "\""
              + name
              + "\" has been the radio with serial "
              + earlier
              + ", and is now "
              + serial
              + ". Connect the first one again, or give this one a new name.");
    }
    String owner = names.computeIfAbsent(serial, _ -> name);
    if (!serial.isEmpty() && !owner.equals(name)) {
      throw new FailureException(
          "\""
              + owner
              + "\" and \""
              + name
              + "\" are the same radio, with serial "
              + serial
              + ". Check their serial and addr.");
    }
  }
}
