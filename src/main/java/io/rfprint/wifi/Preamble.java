package io.rfprint.wifi;

import io.rfprint.dsp.Samples;
import java.util.List;

/** The legacy preamble, L-STF and L-LTF (IEEE 802.11-2020, 17.3.3). Both have unit mean power. */
public final class Preamble {
  /** The 12 subcarriers that L-STF uses, lowest first. */
  public static final List<Integer> SHORT_SUBCARRIERS =
      Tones.SUBCARRIERS.stream().filter(k -> k % 4 == 0).toList();

  private static final String SHORT_SIGNS = "+-+--+0--++++";
  private static final String LONG_SIGNS =
      "++--++-+-++++++--++-+-++++" + "0" + "+--++-+-+-----++--+-+-++++";

  public static final Tones SHORT = Tones.of(Preamble::shortPart, Preamble::shortPart);
  public static final Tones LONG = Tones.of(k -> sign(LONG_SIGNS, k + Ofdm.EDGE), _ -> 0);

  private Preamble() {}

  /** The preamble's 320 samples. */
  public static Samples samples() {
    Modulator modulator = new Modulator();
    Samples preamble = new Samples(Ofdm.SIGNAL_START);
    preamble.add(modulator.modulate(SHORT, 0, Ofdm.SHORT_FIELD), 0);
    int guard = Ofdm.LONG_START - Ofdm.SHORT_FIELD;
    preamble.add(modulator.modulate(LONG, guard, guard + 2 * Ofdm.FFT_SIZE), Ofdm.SHORT_FIELD);
    return preamble;
  }

  private static double shortPart(int subcarrier) {
    return subcarrier % 4 == 0 ? Math.sqrt(13.0 / 6) * sign(SHORT_SIGNS, subcarrier / 4 + 6) : 0;
  }

  private static int sign(String signs, int index) {
    return signs.charAt(index) == '+' ? 1 : -1;
  }
}
