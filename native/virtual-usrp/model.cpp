#include "model.hpp"

#include <algorithm>
#include <uhd/exception.hpp>

namespace rfprint {
namespace {

constexpr double kN210Clock = 100e6;
constexpr double kSlowestB2xxClock = 5e6;
constexpr double kFastestB2xxClock = 61.44e6;

Model n210(const std::string& frontend, double lowest_hz, double highest_hz) {
  return {"N210r4",       frontend,         false,    {lowest_hz, highest_hz}, {0, 38, 0.5},
          {0, 31.5, 0.5}, {"RX2", "TX/RX"}, {"TX/RX"}};
}

}  // namespace

Model Model::named(const std::string& product, const std::string& daughterboard) {
  if (product != "N210") {
    return {product,          "AD9361",         true,     {50e6, 6e9}, {0, 76, 1},
            {0, 89.75, 0.25}, {"RX2", "TX/RX"}, {"TX/RX"}};
  }
  if (daughterboard == "sbx") return n210("SBX", 400e6, 4.4e9);
  if (daughterboard == "cbx") return n210("CBX", 1.2e9, 6e9);
  if (daughterboard == "ubx") return n210("UBX", 10e6, 6e9);
  if (daughterboard == "wbx") return n210("WBX", 50e6, 2.2e9);
  if (daughterboard == "xcvr2450") {
    Model model = n210("XCVR2450", 2.4e9, 2.5e9);
    model.frequency.push_back({4.9e9, 6e9});
    model.rx_gain = {0, 92.5, 0.5};
    model.tx_gain = {0, 35, 0.5};
    model.rx_antennas = {"J1", "J2"};
    model.tx_antennas = {"J2", "J1"};
    return model;
  }
  throw uhd::value_error("dboard must be sbx, cbx, ubx, wbx or xcvr2450, not " + daughterboard);
}

double Model::coerce_clock(double rate) const {
  if (!ad9361) return kN210Clock;
  if (!(rate >= kSlowestB2xxClock && rate <= kFastestB2xxClock)) {
    throw uhd::value_error("the master clock rate must be from 5 to 61.44 MHz");
  }
  return rate;
}

double Model::automatic_clock(double sample_rate) {
  double clock = std::clamp(sample_rate, kSlowestB2xxClock / 512, kFastestB2xxClock);
  while (clock <= 16e6 && clock < 512 * sample_rate) clock *= 2;
  return std::max(clock, kSlowestB2xxClock);
}

uhd::meta_range_t Model::rates(double clock) const {
  // Gigabit Ethernet holds an N210 to 25 MS/s. Past 128 and 256, each half-band filter is needed.
  uhd::meta_range_t rates;
  for (int divisor = 512; divisor >= (ad9361 ? 1 : 4); divisor -= divisor > 256   ? 4
                                                                  : divisor > 128 ? 2
                                                                                  : 1) {
    rates.push_back(uhd::range_t(clock / divisor));
  }
  return rates;
}

}  // namespace rfprint
