package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.Observations;
import io.rfprint.feature.Part;
import io.rfprint.wifi.Modulator;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.TrackedBlock;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongExchangeTest {
  private static final String LAB =
      """
      exchanges: 20
      methods: [wcr, rc]
      hardware: {ideal: true, clock: 20 ppm, phase_noise: 1}
      radios: {alice: {model: B210}, a: {model: B205mini}, b: {model: B205mini}}
      conditions: {cable: {channel: flat, snr: 25 dB}}
      """;

  @TempDir Path folder;

  private static double spread(Path lab, String method, int value) {
    return Math.sqrt(
        StatUtils.variance(
            Labs.features(lab, method).stream()
                .limit(20)
                .mapToDouble(frame -> frame.values()[value])
                .toArray()));
  }

  /** Of amplitudes on a cable, over their mean. */
  private static double noise(Path lab, Part part) {
    SummaryStatistics values = new SummaryStatistics();
    Observations.forEach(
        Dataset.open(lab),
        frame ->
            Tones.SUBCARRIERS.forEach(
                k -> values.addValue(frame.tones(part).atUnitPower().amplitude(k))),
        Progress.SILENT);
    return values.getStandardDeviation();
  }

  @Test
  void sixteenTimesTheSymbolsQuarterTheNoiseOfEveryPart() throws IOException {
    Path usual = Labs.capture(LAB, folder.resolve("usual"));
    Path longer = Labs.capture(LAB + "symbols: 32", folder.resolve("long"));
    for (Part part : List.of(Part.LONG, Part.CHALLENGE, Part.RC)) {
      assertThat(noise(longer, part) / noise(usual, part)).as("%s", part).isBetween(0.22, 0.3);
    }
    assertThat(spread(longer, "cfo", 0)).isLessThan(spread(usual, "cfo", 0) / 10);
    JsonNode results =
        Cli.run("evaluate", longer, "--method", "wcr,cfo", "--json")
            .succeeded()
            .json()
            .get("results");
    assertThat(results.findValuesAsText("airtime_us")).containsExactly("204.8", "102.4");
  }

  /** Real clocks that differ by 40 ppm turn and delay the last of 64 symbols this far. */
  @Test
  void aBlockIsTrackedThroughItsTurnAndItsDelay() {
    Samples air = new Transmitter().frame(Rate.MBPS_6, new byte[4]).slice(-100, 6000);
    int offset = 1000;
    for (int m = 0; m < 64; m++) {
      double slope = 2 * Math.PI * 40e-6 * m;
      Samples symbol =
          new Modulator()
              .modulate(
                  Tones.of(k -> Math.cos(slope * k), k -> Math.sin(slope * k)).times(Preamble.LONG),
                  0,
                  64);
      symbol.rotate(0.02 * m, 0.02 / 64);
      air.add(symbol, 100 + offset + 64 * m);
    }
    Receiver receiver = new Receiver(air.stream());
    receiver.at(100);
    TrackedBlock block = TrackedBlock.of(receiver, offset, 64);
    assertThat(Tones.SUBCARRIERS)
        .allSatisfy(k -> assertThat(block.tones().amplitude(k)).isCloseTo(1, within(1e-3)));
    assertThat(block.driftHz()).isCloseTo(0.02 / (2 * Math.PI * 3.2e-6), within(2.0));
  }

  @Test
  void anotherStationsFrameAnywhereInALongBlockFailsTheExchange() throws IOException {
    Path lab = Labs.capture(LAB.replace("25 dB", "25 dB, traffic: 600") + "symbols: 32", folder);
    assertThat(Files.readString(lab.resolve("01-cable/exchanges.jsonl"))).contains("interference");
    Observations.forEach(
        Dataset.open(lab),
        frame ->
            assertThat(List.of(Part.LONG, Part.CHALLENGE, Part.RC))
                .allSatisfy(part ->
                    assertThat(Tones.SUBCARRIERS)
                        .allMatch(k ->
                            Math.abs(frame.tones(part).atUnitPower().amplitude(k) - 1) < 0.06)),
        Progress.SILENT);
  }

  @Test
  void theReportGivesTheAirtimeOfAllTheSymbols() throws IOException {
    Path lab = Labs.capture(Labs.SMALL + "symbols: 10", folder.resolve("lab"));
    Cli.run("evaluate", lab, "--method", "trc", "--report", folder.resolve("r.html")).succeeded();
    // The challenge, the ordinary block and the precoded one, at 3.2 µs a symbol.
    assertThat(folder.resolve("r-figures/power.tex")).content().containsPattern("trc .* & 96\\.0 ");
  }

  @Test
  void aForgerSendsOnItsVictimsCarrier() throws IOException {
    Path lab =
        Labs.capture(
            LAB.replace(
                    "b: {model: B205mini}",
                    "b: {model: B205mini}, f: {model: B205mini, imitates: a, hardware: {unit: b,"
                        + " clock_jump: 0}}")
                + "symbols: 8",
            folder);
    List<Double> offsets =
        Labs.features(lab, "cfo:frames=20").stream().map(frame -> frame.values()[0]).toList();
    assertThat(Math.abs(offsets.get(1) - offsets.get(0))).isGreaterThan(1500);
    assertThat(offsets.get(2)).isCloseTo(offsets.get(0), within(200.0));
  }
}
