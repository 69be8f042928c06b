// A virtual USRP's sensors, under the names that UHD gives each model's.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <uhd/exception.hpp>
#include <uhd/property_tree.hpp>
#include <uhd/types/sensors.hpp>

#include "board.hpp"

namespace rfprint {

inline double temperature_c(Board& board) {
  if (board.fault == Fault::kTempSensor) throw uhd::runtime_error("the thermometer is silent");
  return static_cast<double>(board.control.call(Op::kTemperature).time) / 1000;
}

// The AD9361 holds it in one byte, which ad9361_device.cpp scales and shifts.
inline double ad9361_reading_c(double celsius) {
  constexpr double kCountsPerDegree = 1.14;
  constexpr double kLowestC = -30;
  const double counts = std::clamp(std::round((celsius - kLowestC) * kCountsPerDegree), 0.0, 255.0);
  return kLowestC + counts / kCountsPerDegree;
}

inline void add_motherboard_sensors(uhd::property_tree& tree, const uhd::fs_path& sensors,
                                    Board& board) {
  tree.create<uhd::sensor_value_t>(sensors / "ref_locked").set({"Ref", true, "locked", "unlocked"});
  if (board.model.fpga_sensor) {
    tree.create<uhd::sensor_value_t>(sensors / "temp_fpga").set_publisher([&board] {
      return uhd::sensor_value_t("temp_fpga", temperature_c(board), "C");
    });
  }
}

// `direction` is rx or tx.
inline void add_frontend_sensors(uhd::property_tree& tree, const uhd::fs_path& sensors,
                                 Board& board, const std::string& direction, Side& side) {
  tree.create<int>(sensors);  // so that it can be listed even if it stays empty
  if (board.model.ad9361) {
    tree.create<uhd::sensor_value_t>(sensors / "temp").set_publisher([&board] {
      return uhd::sensor_value_t("temp", ad9361_reading_c(temperature_c(board)), "C");
    });
  }
  const bool old_name = board.lock_sensors == LockSensors::kOldE320 && direction == "rx";
  if (board.lock_sensors != LockSensors::kBoth && !old_name) return;
  tree.create<uhd::sensor_value_t>(sensors / (old_name ? "lo_lock" : "lo_locked"))
      .set_publisher([&board, &side, direction] {
        if (board.fault == Fault::kLockSensor) throw uhd::usb_error(-4, "no such device");
        const bool locked = board.fault != Fault::kUnlocked && side.reads_until_locked-- <= 0;
        if (locked) board.trace(direction + " locked at " + std::to_string(int64_t(side.rf_hz)));
        return uhd::sensor_value_t("LO", locked, "locked", "unlocked");
      });
}

}  // namespace rfprint
