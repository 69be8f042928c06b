package io.rfprint.capture.csi;

import io.rfprint.capture.CsiReport;
import io.rfprint.wifi.MeasuredTones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Undoes the quarter turns by which a wide frame rotates parts of its band (IEEE 802.11-2020,
 * 19.3.11.4 and 21.3.7.5). A tool that keeps them shows a jump of phase that is no fingerprint.
 * Where it is not known what a tool does, the reports so far can overrule what is expected of it.
 * For one pass over one file.
 */
final class ToneRotation {
  /** The subcarriers from which each further part of the band begins. */
  private static final Map<String, List<Integer>> SEAMS =
      Map.of(
          "ht40",
          List.of(0),
          "vht40",
          List.of(0),
          "vht80",
          List.of(-64),
          "vht160",
          List.of(-192, 0, 64));

  /** So many tones on each side of a seam are compared. */
  private static final int SPAN = 8;

  // Tones that are d subcarriers apart are taken to correlate at 1 / (1 + (d / COHERENCE)²), as
  // with a delay spread of 50 ns, and to have an SNR of 25 dB.
  private static final double COHERENCE = 14;
  private static final double NOISE = 0.003;

  /** The log of the odds, in a mean report, at which another turn displaces the expected one. */
  private static final double CLEAR = 5;

  private final Map<String, List<Integer>> known;
  private final int expected;
  private final Consumer<String> notes;
  private final Map<List<Integer>, RealMatrix> precisions = new HashMap<>();

  /** The sum of {@link #turn} so far, by kind and seam. */
  private final Map<String, Complex[]> turns = new HashMap<>();

  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<Integer> noted = new HashSet<>();

  /**
   * Turns are powers of j.
   *
   * @param known for some kinds, the turn that puts each part of the band right
   * @param expected the turn that the tool is thought to leave on the upper half of 40 MHz
   */
  ToneRotation(Map<String, List<Integer>> known, int expected, Consumer<String> notes) {
    this.known = known;
    this.expected = expected;
    this.notes = notes;
  }

  CsiReport undo(CsiReport report) {
    MeasuredTones tones = report.tones();
    List<Integer> seams = SEAMS.get(tones.set().kind());
    if (seams == null || !(tones.meanPower() > 0)) {
      return report;
    }
    List<Integer> stated = known.get(tones.set().kind());
    List<Integer> powers = stated != null ? stated : measured(tones, seams);
    double[] re = tones.re().clone();
    double[] im = tones.im().clone();
    int part = 0;
    for (int n = 0; n < re.length; n++) {
      while (part < seams.size() && tones.set().subcarriers().get(n) >= seams.get(part)) {
        part++;
      }
      for (int turn = 0; turn < powers.get(part); turn++) {
        double real = re[n];
        re[n] = 0 - im[n];
        im[n] = real;
      }
    }
    return new CsiReport(
        report.number(),
        report.transmitter(),
        report.antenna(),
        report.stream(),
        report.channel(),
        new MeasuredTones(tones.set(), re, im));
  }

  private List<Integer> measured(MeasuredTones tones, List<Integer> seams) {
    MeasuredTones centred = tones.centred();
    Complex[] sums =
        turns.computeIfAbsent(
            tones.set().kind(), _ -> seams.stream().map(_ -> Complex.ZERO).toArray(Complex[]::new));
    List<Integer> powers = new ArrayList<>(List.of(0));
    int count = counts.merge(tones.set().kind(), 1, Integer::sum);
    int usual = tones.set().kind().endsWith("40") ? expected : 0;
    for (int n = 0; n < sums.length; n++) {
      Complex turn = turn(centred, seams.get(n));
      sums[n] = turn.isNaN() ? sums[n] : sums[n].add(turn);
      int best = (int) Math.round(sums[n].getArgument() / (Math.PI / 2));
      int quarters = odds(sums[n], best) - odds(sums[n], usual) > CLEAR * count ? best : usual;
      powers.add(Math.floorMod(powers.get(n) - quarters, 4));
      if (quarters != 0 && noted.add(seams.get(n))) {
        notes.accept(
            "its %s tones are taken to turn by %d° at subcarrier %d, as the standard sends them, and that is undone."
                .formatted(tones.set().kind(), 90 * quarters, seams.get(n)));
      }
    }
    return powers;
  }

  private static double odds(Complex turn, int quarters) {
    return 2 * turn.abs() * Math.cos(turn.getArgument() - quarters * Math.PI / 2);
  }

  /**
   * The part of a Gaussian channel's log-likelihood that joins the two sides of a seam. Its angle
   * is the likeliest turn, and it is small in a fade.
   */
  private Complex turn(MeasuredTones tones, int seam) {
    List<Integer> subcarriers = tones.set().subcarriers();
    int found = Collections.binarySearch(subcarriers, seam);
    int middle = found < 0 ? -found - 1 : found;
    if (middle < SPAN || middle + SPAN > subcarriers.size()) {
      return Complex.ZERO;
    }
    RealMatrix precision =
        precisions.computeIfAbsent(
            subcarriers.subList(middle - SPAN, middle + SPAN), ToneRotation::precision);
    double[] re = tones.re();
    double[] im = tones.im();
    double real = 0;
    double imaginary = 0;
    for (int a = middle - SPAN; a < middle; a++) {
      for (int b = middle; b < middle + SPAN; b++) {
        double weight = -precision.getEntry(a - middle + SPAN, b - middle + SPAN);
        real += weight * (re[b] * re[a] + im[b] * im[a]);
        imaginary += weight * (im[b] * re[a] - re[b] * im[a]);
      }
    }
    return new Complex(real, imaginary);
  }

  private static RealMatrix precision(List<Integer> subcarriers) {
    double[][] covariance = new double[subcarriers.size()][];
    Arrays.setAll(
        covariance,
        a ->
            subcarriers.stream()
                .mapToDouble(k -> (k - subcarriers.get(a)) / COHERENCE)
                .map(d -> 1 / (1 + d * d) + (d == 0 ? NOISE : 0))
                .toArray());
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(covariance));
  }
}
