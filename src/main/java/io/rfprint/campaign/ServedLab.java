package io.rfprint.campaign;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.campaign.file.ConditionEntry;
import io.rfprint.radio.Model;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.radio.usrp.UsrpAddress;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A campaign's emulated radios, offered to other programs as virtual USRPs until this is closed.
 */
public final class ServedLab implements AutoCloseable {
  /** {@code args} opens it in any UHD program that has the {@link #environment}. */
  public record Unit(String name, Model model, String args) {}

  private final Plan plan;
  private final Lab lab;
  private final Map<String, String> environment;

  ServedLab(Plan plan, Step step, double traffic) {
    if (!plan.emulated()) {
      throw new BadInputException(
          "this campaign's radios are real. Set \"virtual: true\" in a copy of it, and give that.");
    }
    double most = ConditionEntry.NEIGHBOURS * Air.MOST_FRAMES_PER_SECOND;
    if (!(traffic >= 0 && traffic <= most)) {
      throw new BadInputException(
          "traffic must be from 0 to " + Math.round(most) + " frames a second.");
    }
    this.plan = plan;
    String module = NativeParts.virtualUsrp().toString();
    lab = new Lab(plan, Operator.ABSENT, Progress.SILENT);
    lab.enter(step, null);
    if (traffic > 0) {
      lab.addTraffic(traffic);
    }
    environment =
        new TreeMap<>(Map.of("UHD_MODULE_PATH", module, "RFPRINT_AIR", lab.socket().toString()));
  }

  /** The variables that a program needs, to find the radios. */
  public Map<String, String> environment() {
    return Collections.unmodifiableMap(environment);
  }

  public List<Unit> units() {
    return plan.radios().stream()
        .map(radio ->
            new Unit(
                radio.name(),
                radio.model(),
                "type=" + UsrpAddress.VIRTUAL + ",serial=" + lab.serial(radio)))
        .toList();
  }

  @Override
  public void close() {
    lab.close();
  }
}
