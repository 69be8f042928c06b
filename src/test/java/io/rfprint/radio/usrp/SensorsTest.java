package io.rfprint.radio.usrp;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.FailureException;
import io.rfprint.radio.usrp.Sensors.Part;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorsTest {
  private final List<Part> listed = new ArrayList<>();

  /** A device with one sensor, which gives these values in turn. The value "throws" throws. */
  private Sensors with(Part where, String only, String... values) {
    Iterator<String> next = List.of(values).iterator();
    return new Sensors(
        new Sensors.Source() {
          @Override
          public List<String> names(Part part) {
            listed.add(part);
            return part == where ? List.of(only) : List.of();
          }

          @Override
          public String value(Part part, String name) {
            assertThat(part).isEqualTo(where);
            assertThat(name).isEqualTo(only);
            String value = next.next();
            if (value.equals("throws")) {
              throw new FailureException("timeout");
            }
            return value;
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"RECEIVER, temp", "MOTHERBOARD, temp", "MOTHERBOARD, temp_fpga"})
  void eachThermometerIsFoundAndNamesAreListedOnce(Part part, String name) {
    Sensors sensors = with(part, name, "41.929825", "-3");
    assertThat(sensors.temperatureC()).isEqualTo(41.929825);
    assertThat(sensors.temperatureC()).isEqualTo(-3);
    assertThat(listed).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"throws", "", "nan", "NaN", "Infinity"})
  void aReadThatGivesNoNumberIsUnknownAndTheNextIsTried(String value) {
    Sensors sensors = with(Part.RECEIVER, "temp", value, "40");
    assertThat(sensors.temperatureC()).isNull();
    assertThat(sensors.temperatureC()).isEqualTo(40);
  }

  @Test
  void onlyThreeFailuresInARowEndTheReading() {
    String no = "throws";
    Sensors sensors = with(Part.RECEIVER, "temp", no, no, "1", no, no, "2", no, no, no, "3");
    assertThat(Stream.generate(sensors::temperatureC).limit(10).filter(Objects::nonNull))
        .containsExactly(1.0, 2.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lo_locked", "lo_lock"})
  void aLockIsReadUnderEitherNameAndNotWhereItIsAbsent(String name) {
    Sensors sensors = with(Part.RECEIVER, name, "false", "true");
    assertThat(sensors.locked(Usrp.Side.TX)).isTrue();
    assertThat(sensors.locked(Usrp.Side.RX)).isFalse();
    assertThat(sensors.locked(Usrp.Side.RX)).isTrue();
  }
}
