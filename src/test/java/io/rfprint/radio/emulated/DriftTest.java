package io.rfprint.radio.emulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Observations;
import io.rfprint.feature.Part;
import io.rfprint.storage.Json;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What recordings show of each drift, against its setting. Alice is ideal, and on a cable. */
@Tag("long")
class DriftTest {
  /** So many that an rms which is wrong by a factor of √2, either way, fails. */
  private static final int DEVICES = 150;

  private static final double PPM_HZ = 2412;

  @TempDir Path folder;

  /** Each device's first frame, by condition. */
  private Map<String, List<Observation>> capture(String hardware, String... conditions)
      throws IOException {
    StringBuilder text = new StringBuilder("exchanges: 1\ninterval: 0\nmethods: [cr]\nradios:\n");
    text.append("  alice: {model: B210, hardware: {ideal: true}}\n");
    for (int n = 0; n < DEVICES; n++) {
      text.append("  d" + n + ": {model: B205mini, hardware: {ideal: true, " + hardware + "}}\n");
    }
    text.append("conditions:\n");
    for (int n = 0; n < conditions.length; n++) {
      text.append(
          "  c"
              + n
              + ": {place: lab, snr: 100 dB, "
              + (conditions[n].contains("channel") ? "" : "channel: flat, ")
              + conditions[n]
              + "}\n");
    }
    Map<String, List<Observation>> frames = new TreeMap<>();
    Observations.forEach(
        Dataset.open(Labs.capture(text.toString(), folder)),
        Set.of(Method.Input.CARRIER_OFFSET, Method.Input.SAMPLES),
        frame -> frames.computeIfAbsent(frame.condition(), added -> new ArrayList<>()).add(frame),
        Progress.SILENT);
    assertThat(frames.values()).allMatch(own -> own.size() == DEVICES);
    return frames;
  }

  private static double[] change(
      Map<String, List<Observation>> frames, String to, ToDoubleFunction<Observation> measure) {
    return IntStream.range(0, DEVICES)
        .mapToDouble(n ->
            measure.applyAsDouble(frames.get(to).get(n))
                - measure.applyAsDouble(frames.get("c0").get(n)))
        .toArray();
  }

  /** A two-sided chi-squared test at 0.1%, for values with so many degrees of freedom in all. */
  private static void assertRms(double[] values, double expected, int freedom) {
    double ratio = StatUtils.sumSq(values) / values.length / (expected * expected);
    assertThat(new ChiSquaredDistribution(freedom).cumulativeProbability(ratio * freedom))
        .as("an rms of %s where %s was set", expected * Math.sqrt(ratio), expected)
        .isBetween(0.0005, 0.9995);
  }

  private static double ppm(Observation frame) {
    return frame.cfoHz() / PPM_HZ;
  }

  /** The standard deviation across subcarriers of each device's change of log amplitude. */
  private static double[] rippleChange(
      Map<String, List<Observation>> frames, String to, Part part) {
    List<double[]> tones =
        Tones.SUBCARRIERS.stream()
            .map(k -> change(frames, to, frame -> Math.log(frame.tones(part).amplitude(k))))
            .toList();
    return IntStream.range(0, DEVICES)
        .mapToDouble(n ->
            Math.sqrt(
                StatUtils.populationVariance(
                    tones.stream().mapToDouble(tone -> tone[n]).toArray())))
        .toArray();
  }

  @Test
  void theClockAndBothFiltersMoveFromDayToDayAndHardlyInSeconds() throws IOException {
    Map<String, List<Observation>> frames =
        capture(
            "clock_drift: 0.3 ppm, ripple: 3%, ripple_drift: 40%",
            "pause: 5 h", "pause: 1 s", "pause: 24 h");
    assertRms(change(frames, "c2", DriftTest::ppm), 0.3, DEVICES);
    assertRms(rippleChange(frames, "c2", Part.LONG), 0.012, 10 * DEVICES);
    assertRms(rippleChange(frames, "c2", Part.CHALLENGE), 0.012, 10 * DEVICES);
    assertThat(Arrays.stream(change(frames, "c1", DriftTest::ppm)))
        .allMatch(ppm -> Math.abs(ppm) < 0.003);
    assertThat(Arrays.stream(rippleChange(frames, "c1", Part.LONG))).allMatch(size -> size < 0.001);
  }

  @Test
  void theyFollowTheRoomsTemperatureAndTheRadiosOwnHeat() throws IOException {
    Map<String, List<Observation>> frames =
        capture(
            "clock_per_degree: 0.1 ppm, ripple: 3%, ripple_heat: 30%, self_heating: 12,"
                + " heating_time: 10 h",
            "temperature: 22", "temperature: 52 °C", "power_cycle: true", "warm_up: 20 h");
    double[] hot = change(frames, "c1", DriftTest::ppm);
    assertRms(hot, 30 * 0.1, DEVICES);
    assertRms(rippleChange(frames, "c1", Part.LONG), 2 * 0.3 * 0.03, 10 * DEVICES);
    assertRms(rippleChange(frames, "c1", Part.CHALLENGE), 2 * 0.3 * 0.03, 10 * DEVICES);
    double[] cold = change(frames, "c2", DriftTest::ppm);
    double[] warmer = change(frames, "c3", DriftTest::ppm);
    for (int n = 0; n < DEVICES; n++) {
      assertThat(cold[n]).isCloseTo(-12 * hot[n] / 30, within(0.005));
      assertThat(warmer[n]).isCloseTo(-12 * Math.exp(-2) * hot[n] / 30, within(0.005));
    }
    assertThat(lastAttempt("c3").path("temperature_c").asDouble())
        .isCloseTo(22 + 12 * (1 - Math.exp(-2)), within(0.01));
    assertThat(lastAttempt("c3").path("lab_seconds").asDouble()).isBetween(72_000.0, 72_100.0);
  }

  private JsonNode lastAttempt(String condition) throws IOException {
    List<String> lines =
        Files.readAllLines(Labs.files(folder, condition + "/exchanges.jsonl").get(0));
    return Json.MAPPER.readTree(lines.get(lines.size() - 1));
  }

  @Test
  void aPowerCycleDrawsTheCalibrationAfreshAndAPauseDoesNot() throws IOException {
    Map<String, List<Observation>> frames =
        capture(
            "calibration_iq_gain: 0.2 dB, calibration_iq_phase: 2 deg, dc_offset: -30 dB,"
                + " calibration_dc_offset: 3 dB",
            "pause: 0",
            "pause: 24 h",
            "power_cycle: true");
    // A small image is half the gain's error in nepers, and half the phase's in radians.
    ToDoubleFunction<Observation> gainDb = frame -> 2 * image(frame).getReal() * 20 / Math.log(10);
    ToDoubleFunction<Observation> degrees =
        frame -> Math.toDegrees(2 * image(frame).getImaginary());
    assertRms(change(frames, "c2", gainDb), Math.sqrt(2) * 0.2, DEVICES);
    assertRms(change(frames, "c2", degrees), Math.sqrt(2) * 2, DEVICES);
    assertRms(change(frames, "c2", DriftTest::leakageDb), Math.sqrt(2) * 3, DEVICES);
    assertThat(Arrays.stream(change(frames, "c1", degrees)))
        .allMatch(change -> Math.abs(change) < 0.1);
  }

  /** An image a makes tone k of the L-LTF 1 + a L(k) L(−k). Second differences remove the delay. */
  private static Complex image(Observation frame) {
    Tones tones = frame.tones(Part.LONG);
    IntFunction<Complex> tone = k -> new Complex(tones.re(k), tones.im(k));
    IntToDoubleFunction sign = k -> Preamble.LONG.re(k) * Preamble.LONG.re(-k);
    Complex sum = Complex.ZERO;
    double weight = 0;
    for (int k = 2; k < 26; k++) {
      double x = 2 * sign.applyAsDouble(k) - sign.applyAsDouble(k - 1) - sign.applyAsDouble(k + 1);
      sum =
          sum.add(
              tone.apply(k)
                  .multiply(tone.apply(k))
                  .divide(tone.apply(k - 1))
                  .divide(tone.apply(k + 1))
                  .log()
                  .multiply(x));
      weight += x * x;
    }
    return sum.divide(weight);
  }

  /** The L-LTF has no tone at 0, so its mean is the leakage. */
  private static double leakageDb(Observation frame) {
    Samples field = frame.samples().slice(180, 128);
    Complex sum = Complex.ZERO;
    for (int n = 0; n < field.length(); n++) {
      sum = sum.add(new Complex(field.i()[n], field.q()[n]));
    }
    return 20 * Math.log10(sum.abs());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theReplyMeetsTheRoomAtItsSendersOwnCarrier(int share) throws IOException {
    SimpleRegression fit = new SimpleRegression();
    for (Observation frame :
        capture("clock: 20 ppm, channel_offset: " + share, "channel: B, motion: 0").get("c0")) {
      Tones reply = frame.tones(Part.LONG);
      Tones challenge = frame.tones(Part.CHALLENGE);
      double slope =
          Math.log(challenge.amplitude(11) / challenge.amplitude(9))
              - Math.log(challenge.amplitude(-9) / challenge.amplitude(-11));
      fit.addData(
          slope / 2 * frame.cfoHz() / 312_500,
          Math.log(reply.amplitude(10) / challenge.amplitude(10))
              - Math.log(reply.amplitude(-10) / challenge.amplitude(-10)));
    }
    assertThat(fit.getSlope()).isCloseTo(share, within(0.1));
  }

  @Test
  void theClockJumpsBetweenStepsByItsShareOfTheTolerance() throws IOException {
    // The difference of two values that are uniform within ±4 ppm.
    assertRms(
        change(
            capture("clock: 20 ppm, clock_jump: 20%", "pause: 0", "pause: 0"),
            "c1",
            DriftTest::ppm),
        4 * Math.sqrt(2.0 / 3),
        DEVICES);
  }
}
