package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.file.Circumstances;
import io.rfprint.radio.emulated.Moment;
import io.rfprint.wifi.Ofdm;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/**
 * When each step takes place in the emulated lab. It follows from the file alone, with each step as
 * long as its outline says, so a resumed run meets the radios as an unbroken one does.
 */
@API(status = INTERNAL)
public final class Timeline {
  /** Each repeat is an hour later, so that what moves has moved. */
  private static final double REPEAT_SECONDS = 3600;

  /** A B2xx calibrates itself again when it is tuned further than this from where it last did. */
  private static final double FAR_HZ = 100e6;

  private Timeline() {}

  /** The plan with each step's {@link Step#moment}. */
  public static Plan stamped(Plan plan) {
    List<Step> steps = new ArrayList<>();
    Moment last = Moment.FIRST;
    double capturing = 0;
    double waited = 0;
    double calibratedHz = Double.NaN;
    for (Step step : plan.steps()) {
      Circumstances own = step.condition().circumstances();
      boolean arrives = arrives(plan, step);
      boolean cycles = arrives && own.powerCycle();
      waited += arrives ? own.pauseSeconds() : 0;
      double switchedOn =
          cycles ? capturing + waited + (step.repeat() - 1) * REPEAT_SECONDS : last.switchedOn();
      waited += plan.pacing().pauseSeconds() + (arrives ? own.warmUpSeconds() : 0);
      boolean calibrates = cycles || Math.abs(step.frequencyHz() - calibratedHz) > FAR_HZ;
      calibratedHz = calibrates || steps.isEmpty() ? step.frequencyHz() : calibratedHz;
      last =
          new Moment(
              capturing + waited,
              waited,
              switchedOn,
              calibrates ? step.name() : last.calibration(),
              own.roomC());
      steps.add(step.at(last));
      capturing += Outline.capturing(plan.in(step), step);
    }
    return plan.withSteps(steps);
  }

  /** Alice's clock where the step begins. */
  static long firstClock(Step step) {
    return (step.repeat() - 1) * Ofdm.samples(REPEAT_SECONDS);
  }

  /** Whether it is the first step of its condition in its repeat. */
  static boolean arrives(Plan plan, Step step) {
    return step.index() == 0 || !step.sharesArrangementWith(plan.steps().get(step.index() - 1));
  }
}
