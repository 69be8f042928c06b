package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The paper's two reply schemes. X is ±1, so X²/Y (eq. 16) and 1/Y (eq. 30) are both X over Y/X.
 */
@API(status = INTERNAL)
public abstract sealed class Inversion implements ReplyScheme {
  /** A tone is taken to be no more than 60 dB below the mean, so that 1/Y is finite. */
  private static final double FADE_FLOOR = 1e-6;

  private static final Tones ONES = Tones.of(_ -> 1, _ -> 0);

  @Override
  public Tones reply(Tones challenge) {
    double floor = FADE_FLOOR * challenge.meanPower();
    return ONES.over(
        Tones.of(
            k -> challenge.power(k) < floor ? Math.sqrt(floor) : challenge.re(k),
            k -> challenge.power(k) < floor ? 0 : challenge.im(k)));
  }

  @Override
  public boolean limits(Tones challenge) {
    double floor = FADE_FLOOR * challenge.meanPower();
    return Tones.SUBCARRIERS.stream().anyMatch(k -> challenge.power(k) < floor);
  }

  /** PC sends the inverse at a fixed scale. */
  public static final class Pc extends Inversion {
    @Override
    public String name() {
      return "pc";
    }

    @Override
    public boolean fixedGain() {
      return true;
    }
  }

  /** RC scales it anew for each challenge (eq. 31). */
  public static final class Rc extends Inversion {
    @Override
    public String name() {
      return "rc";
    }
  }
}
