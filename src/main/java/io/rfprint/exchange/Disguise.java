package io.rfprint.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Modulator;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tones;
import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The gains by which a forger multiplies the tones that it sends.
 *
 * <p>A fingerprint is a radio's transmit response over its receive response, so scaling what is
 * sent changes it for every method. The challenge that goes over the side link stays as it was
 * heard: CR divides by it, and the same gains there would cancel the disguise.
 *
 * @param gains the amplitude on each of the 52 subcarriers, lowest first
 * @param offsetHz by which it moves its carrier
 */
@API(status = INTERNAL)
public record Disguise(List<Double> gains, double offsetHz) {
  /** That of an honest device, whose samples it leaves exactly as they are. */
  public static final Disguise NONE =
      new Disguise(Collections.nCopies(Tones.SUBCARRIERS.size(), 1.0));

  /** L-STF and L-LTF each last 8 µs (IEEE 802.11-2020, 17.3.3). */
  private static final int FIELD = 160;

  public Disguise {
    if (gains == null
        || gains.size() != Tones.SUBCARRIERS.size()
        || !gains.stream().allMatch(gain -> gain != null && gain > 0 && Double.isFinite(gain))) {
      throw new IllegalArgumentException("a disguise needs 52 gains above zero");
    }
    gains = List.copyOf(gains);
  }

  /** On its own carrier. */
  public Disguise(List<Double> gains) {
    this(gains, 0);
  }

  Tones apply(Tones tones) {
    return Tones.of(
        k -> tones.re(k) * gains.get(Tones.index(k)), k -> tones.im(k) * gains.get(Tones.index(k)));
  }

  /** What takes the place of a frame's ordinary preamble. */
  Samples preamble() {
    Modulator modulator = new Modulator();
    Samples preamble = new Samples(2 * FIELD);
    preamble.add(modulator.modulate(apply(Preamble.SHORT), 0, FIELD), 0);
    preamble.add(modulator.modulate(apply(Preamble.LONG), FIELD - 2 * Ofdm.FFT_SIZE, FIELD), FIELD);
    return preamble;
  }
}
