package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.report.chart.ColourScale;
import io.rfprint.report.chart.Drawing;
import io.rfprint.report.chart.HeatMap;
import io.rfprint.report.chart.SettingAxis;
import java.awt.Color;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartsTest {
  /** WCAG 2's relative luminance, plus the 0.05 that its contrast ratio adds. */
  private static double brightness(double percent) {
    float[] rgb = ((Color) ColourScale.ofPercent("").getPaint(percent)).getRGBColorComponents(null);
    double[] weights = {0.2126, 0.7152, 0.0722};
    double sum = 0.05;
    for (int n = 0; n < rgb.length; n++) {
      sum +=
          weights[n]
              * (rgb[n] <= 0.04045 ? rgb[n] / 12.92 : Math.pow((rgb[n] + 0.055) / 1.055, 2.4));
    }
    return sum;
  }

  @Test
  void heatMapsDarkenWithAccuracyAndTell87From100EvenInGrey() {
    // WCAG asks for 3:1 between the parts of a graphic.
    assertThat(brightness(87) / brightness(100)).isGreaterThan(3);
    for (int percent = 0; percent < 100; percent++) {
      assertThat(brightness(percent + 1)).isLessThanOrEqualTo(brightness(percent));
    }
  }

  @Test
  void scoresInTheEightiesDifferInColour() {
    assertThat(brightness(82) / brightness(89)).isGreaterThan(1.5);
    for (int percent = 80; percent < 90; percent++) {
      assertThat(brightness(percent + 1)).isLessThan(brightness(percent));
    }
  }

  @Test
  void aHeatMapShowsOneErrorInTenThousandAndExplainsGreyCells() {
    assertThat(svg(99.99, 0.01)).contains(">99.9<", ">&lt;0.1<").doesNotContain(">0.0<", "no data");
    assertThat(svg(0, Double.NaN)).contains(">0.0<", ">no data<");
  }

  private static String svg(double... row) {
    HeatMap map =
        new HeatMap(
            new HeatMap.Side("sent by", List.of("a")),
            new HeatMap.Side("named as", List.of("a", "b")),
            ColourScale.ofPercent(""),
            new double[][] {row});
    return new Drawing("map", map, map.width(), "").svg();
  }

  @ParameterizedTest
  @CsvSource({
    "eta, 1, 2.5, eta, 2.5",
    "tx_gain_change, 0dB, -6dB, tx_gain_change (dB), -6",
    "turnaround, 0.5ms, 1s, turnaround (ms), 1000",
    "frequency, 2412MHz, 5180MHz, frequency (MHz), 5180"
  })
  void aSweptSettingIsDrawnInOneUnit(
      String setting, String first, String last, String label, double at) {
    SettingAxis axis = SettingAxis.of(setting, List.of(first, last)).orElseThrow();
    assertThat(axis.label()).isEqualTo(label);
    assertThat(axis.at(last)).isEqualTo(at);
    assertThat(SettingAxis.of(setting, List.of(first, "high"))).isEmpty();
  }
}
