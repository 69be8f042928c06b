package io.rfprint.capture.csi;

import io.rfprint.capture.CsiReport;
import io.rfprint.wifi.MeasuredTones;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Undoes the quarter turns by which a wide frame rotates parts of its band (IEEE 802.11-2020,
 * 19.3.11.4 and 21.3.7.5). A tool that keeps them shows a jump of phase that is no fingerprint.
 * Where it is not known what a tool does, the reports so far decide. For one pass over one file.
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

  /** So many tones on each side of a seam are fitted with one parabola. */
  private static final int SPAN = 4;

  private static final int TERMS = 3;

  private final Map<String, List<Integer>> known;
  private final Consumer<String> notes;

  /** By kind and seam. Its angle is the turn from the tones below the seam to those above. */
  private final Map<String, Complex[]> turns = new HashMap<>();

  private boolean noted;

  /** {@code known} gives, for some kinds, the power of j that puts each part of the band right. */
  ToneRotation(Map<String, List<Integer>> known, Consumer<String> notes) {
    this.known = known;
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
            tones.set().kind(),
            kind -> seams.stream().map(seam -> Complex.ZERO).toArray(Complex[]::new));
    List<Integer> powers = new ArrayList<>(List.of(0));
    for (int n = 0; n < sums.length; n++) {
      Complex turn = turn(centred, seams.get(n));
      sums[n] = turn.isNaN() ? sums[n] : sums[n].add(turn);
      int quarters = (int) Math.round(sums[n].getArgument() / (Math.PI / 2));
      powers.add(Math.floorMod(powers.get(n) - quarters, 4));
      if (quarters != 0 && !noted) {
        noted = true;
        notes.accept(
            "its "
                + tones.set().kind()
                + " tones jump in phase at subcarrier "
                + seams.get(n)
                + ", as the standard turns them, and that is undone.");
      }
    }
    return powers;
  }

  /**
   * Turning the upper tones back by its angle lets a parabola fit both sides best. Unlike a step of
   * phase, that also holds through a fade.
   */
  private static Complex turn(MeasuredTones tones, int seam) {
    List<Integer> subcarriers = tones.set().subcarriers();
    int found = Collections.binarySearch(subcarriers, seam);
    int first = (found < 0 ? -found - 1 : found) - SPAN;
    if (first < 0 || first + 2 * SPAN > subcarriers.size()) {
      return Complex.ZERO;
    }
    List<RealVector> basis = new ArrayList<>();
    Complex sum = Complex.ZERO;
    for (int power = 0; power < TERMS; power++) {
      RealVector term = new ArrayRealVector(2 * SPAN);
      for (int n = 0; n < 2 * SPAN; n++) {
        term.setEntry(n, Math.pow(subcarriers.get(first + n) - seam, power));
      }
      for (RealVector earlier : basis) {
        term = term.subtract(term.projection(earlier));
      }
      term.unitize();
      basis.add(term);
      Complex[] sides = {Complex.ZERO, Complex.ZERO};
      for (int n = 0; n < 2 * SPAN; n++) {
        sides[n / SPAN] =
            sides[n / SPAN].add(
                new Complex(tones.re()[first + n], tones.im()[first + n])
                    .multiply(term.getEntry(n)));
      }
      sum = sum.add(sides[1].multiply(sides[0].conjugate()));
    }
    return sum;
  }
}
