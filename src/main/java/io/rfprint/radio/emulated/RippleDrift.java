package io.rfprint.radio.emulated;

import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.List;

/** How a filter's ripple moves with time and temperature: as further weak echoes. */
final class RippleDrift {
  private static final int ECHOES = 7;
  private static final double DEGREES = 15;

  /** An echo's real or imaginary part. */
  private record Echo(Wander wander, double perDegree) {}

  private final List<Echo> echoes = new ArrayList<>();
  private final double perDay;

  RippleDrift(UnitDraw chain) {
    // Echoes whose parts have this rms make the amplitude vary by the ripple's size.
    double size = chain.nominal(Impairment.RIPPLE) / Math.sqrt(ECHOES);
    perDay = size * chain.nominal(Impairment.RIPPLE_DRIFT);
    if (perDay > 0 || size * chain.nominal(Impairment.RIPPLE_HEAT) > 0) {
      for (int n = 0; n < 2 * ECHOES; n++) {
        UnitDraw echo = chain.part("drifting echo " + n);
        echoes.add(
            new Echo(
                new Wander(echo.seed()), size * echo.gaussian(Impairment.RIPPLE_HEAT) / DEGREES));
      }
    }
  }

  /** The signal through those echoes, at its own length. */
  Samples apply(Samples signal, double labSeconds, double excessC) {
    if (echoes.isEmpty()) {
      return signal;
    }
    Samples taps = new Samples(1 + ECHOES);
    taps.i()[0] = 1;
    for (int n = 0; n < echoes.size(); n++) {
      Echo echo = echoes.get(n);
      (n < ECHOES ? taps.i() : taps.q())[1 + n % ECHOES] =
          (float) (perDay * echo.wander.at(labSeconds) + echo.perDegree * excessC);
    }
    return new Fir(taps).apply(signal).slice(0, signal.length());
  }
}
