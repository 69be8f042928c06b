package io.rfprint.campaign;

import io.rfprint.radio.Radio;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Multipath;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The radios of one step. It opens each when it is first needed, and owns them all. */
final class Lab implements AutoCloseable {
  private final Plan plan;
  private final Step step;
  private final Air air;
  private final Map<Integer, Device> devices = new HashMap<>();
  private @Nullable Radio alice;

  /** {@code clock} is Alice's where an earlier run stopped; emulated time goes on from there. */
  Lab(Plan plan, Step step, @Nullable Long clock) {
    this.plan = plan;
    this.step = step;
    air = new Air(plan.seed(), step.name(), step.environment(), Multipath::new);
    if (clock != null) {
      air.skipTo(plan.alice().setup(step), plan.alice().hardware(), clock);
    }
  }

  Radio alice() {
    if (alice == null) {
      alice = open(plan.alice());
    }
    return alice;
  }

  Device device(int index) {
    return devices.computeIfAbsent(
        index, added -> new LocalDevice(open(plan.devices().get(index))));
  }

  @Override
  public void close() {
    devices.values().forEach(Device::close);
    if (alice != null) {
      alice.close();
    }
  }

  private Radio open(RadioEntry radio) {
    return air.radio(radio.setup(step), radio.hardware());
  }
}
