package io.rfprint.radio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardsTest {
  private static String note(Model stated, String board, String driver, boolean emulated) {
    RadioSettings settings =
        new RadioSettings(driver, emulated, board, "1", 2412e6, 10e6, 25e6, 15, 15, "TX/RX");
    return Boards.note("a", stated, settings).orElse("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UHD 4.0.0.0-0-g90ce6062 | UHD 4.0",
        "UHD 4.8.0.0+ds1-2 | UHD 4.8",
        "GNU Radio 3.10.5.1, UHD 4.3.0.0+ds1-5 | UHD 4.3"
      })
  void anX3x0IsWarnedOfWhereUhdAppliesCalibrationFilesRegardless(String driver, String version) {
    assertThat(note(Model.X310, "X310", driver, false))
        .contains("radio \"a\"", version + " cannot ignore calibration files");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "X310 | UHD 3.15.0.0-4 | false",
        "X310 | UHD 4.9.0.0 | false",
        "X310 | UHD 4.10.0.0 | false",
        "X310 | GNU Radio 4.0.0, UHD 4.9.0.0 | false",
        "X310 | UHD 4.3.0.0 | true",
        "N210 | UHD 4.3.0.0 | false"
      })
  void otherRadiosAndVersionsGetNoWarning(Model model, String driver, boolean emulated) {
    assertThat(note(model, model.toString(), driver, emulated)).isEmpty();
  }

  @Test
  void aNoteOnTheModelDoesNotHideTheWarning() {
    assertThat(note(Model.X310, "X300", "UHD 4.3.0.0", false))
        .contains("stated to be an X310", "calibration files");
    assertThat(note(Model.OTHER, "NI-2974", "UHD 4.3.0.0", false))
        .contains("untried", "calibration files");
  }
}
