package io.rfprint.radio.uhd;

import com.sun.jna.Pointer;
import io.rfprint.radio.usrp.Sensors;
import io.rfprint.radio.usrp.Sensors.Part;
import java.util.List;
import java.util.function.ToIntFunction;

/** The sensors of a device's first channel and motherboard, through the C API. */
final class SensorReader implements Sensors.Source {
  private static final long FIRST = 0;

  private final Errors errors;
  private final ToIntFunction<ToIntFunction<Pointer>> onDevice;

  /** {@code onDevice} calls a function with the device's handle, and gives its error code. */
  SensorReader(Errors errors, ToIntFunction<ToIntFunction<Pointer>> onDevice) {
    this.errors = errors;
    this.onDevice = onDevice;
  }

  @Override
  public List<String> names(Part part) {
    return errors.texts(vector -> onDevice.applyAsInt(usrp -> list(usrp, part, vector)));
  }

  @Override
  public String value(Part part, String name) {
    Errors own = new Errors(errors.subject());
    try (Handle sensor =
        new Handle(
            own,
            slot -> UhdApi.sensorValueMakeFromBool(slot, "", UhdApi.NO, "", ""),
            UhdApi::sensorValueFree)) {
      int code = onDevice.applyAsInt(usrp -> read(usrp, part, name, sensor.reference()));
      if (code != 0) {
        // Before 4.6, usrp_c.cpp has by now deleted the handle's value, and freeing the handle
        // would delete it again. Losing the handle's few bytes is the only safe course.
        sensor.abandon();
        errors.check(code);
      }
      return own.text((text, size) -> UhdApi.sensorValueValue(sensor.value(), text, size));
    }
  }

  private static int list(Pointer usrp, Part part, Pointer vector) {
    return switch (part) {
      case RECEIVER -> UhdApi.usrpGetRxSensorNames(usrp, FIRST, vector);
      case TRANSMITTER -> UhdApi.usrpGetTxSensorNames(usrp, FIRST, vector);
      case MOTHERBOARD -> UhdApi.usrpGetMboardSensorNames(usrp, FIRST, vector);
    };
  }

  private static int read(Pointer usrp, Part part, String name, Pointer sensor) {
    return switch (part) {
      case RECEIVER -> UhdApi.usrpGetRxSensor(usrp, name, FIRST, sensor);
      case TRANSMITTER -> UhdApi.usrpGetTxSensor(usrp, name, FIRST, sensor);
      case MOTHERBOARD -> UhdApi.usrpGetMboardSensor(usrp, name, FIRST, sensor);
    };
  }
}
