#include "model.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <uhd/exception.hpp>
#include <uhd/version.hpp>

namespace rfprint {
namespace {

constexpr double kSlowestB2xxClock = 5e6;
constexpr double kFastestB2xxClock = 61.44e6;

Model b2xx(const std::string& product) {
  Model model;
  model.board = product;
  model.frontend = "AD9361";
  model.ad9361 = true;
  // So is a B200 up to its fourth revision.
  model.second_chain = product == "B210" || product == "B200";
  model.frequency = {50e6, 6e9};
  model.rx_gain = {0, 76, 1};
  model.tx_gain = {0, 89.75, 0.25};
  model.controls = {"dc_offset", "iq_balance", "gain/agc"};
  return model;
}

// The converter's own gain adds to the daughterboard's.
Model carrying(const std::string& daughterboard, double converter_gain_db) {
  static const std::map<std::string, uhd::meta_range_t> bands{{"sbx", {400e6, 4.4e9}},
                                                              {"cbx", {1.2e9, 6e9}},
                                                              {"ubx", {10e6, 6e9}},
                                                              {"wbx", {50e6, 2.2e9}},
                                                              {"xcvr2450", {2.4e9, 2.5e9}}};
  if (bands.count(daughterboard) == 0) {
    throw uhd::value_error("dboard must be sbx, cbx, ubx, wbx or xcvr2450, not " + daughterboard);
  }
  Model model;
  for (const char letter : daughterboard) model.frontend += static_cast<char>(std::toupper(letter));
  model.frequency = bands.at(daughterboard);
  model.rx_gain = {0, 31.5 + converter_gain_db, 0.5};
  model.tx_gain = {0, 31.5, 0.5};
  model.controls = {"dc_offset"};
  if (daughterboard == "xcvr2450") {
    model.frequency.push_back({4.9e9, 6e9});
    model.rx_gain = {0, 92.5, 0.5};
    model.tx_gain = {0, 35, 0.5};
    model.rx_antennas = {"J1", "J2"};
    model.tx_antennas = {"J2", "J1"};
  }
  return model;
}

Model n2x0(const std::string& product, const std::string& daughterboard) {
  Model model = carrying(daughterboard, 6.5);
  model.board = product + "r4";
  model.clocks = {100e6};
  model.least_divisor = 4;  // gigabit Ethernet holds it to 25 MS/s
  return model;
}

Model x3x0(const std::string& product, const std::string& daughterboard) {
  Model model = carrying(daughterboard, 6);
  model.board = product;
  model.rfnoc = true;
  model.fpga_sensor = UHD_VERSION >= 4090000;
  model.clocks = {200e6, 184.32e6};
  model.refused_controls = {"gain/agc"};
  return model;
}

Model x410() {
  Model model;
  model.board = "x410";
  model.frontend = "ZBX";
  model.rfnoc = true;
  model.fpga_sensor = true;
  // Its own two, and those of the N3xx and E3xx, for which it also stands in.
  model.clocks = {245.76e6, 250e6, 122.88e6, 125e6, 153.6e6, 200e6, 40e6};
  model.frequency = {1e6, 8e9};
  model.rx_gain = {0, 60, 1};
  model.tx_gain = {0, 60, 1};
  model.rx_antennas = {"RX1", "TX/RX0", "CAL_LOOPBACK", "TERMINATION"};
  model.tx_antennas = {"TX/RX0", "CAL_LOOPBACK"};
  model.refused_controls = {"dc_offset", "iq_balance", "gain/agc"};
  return model;
}

}  // namespace

Model Model::named(const std::string& product, const std::string& daughterboard) {
  if (product.rfind("B2", 0) == 0) return b2xx(product);
  if (product == "N200" || product == "N210") return n2x0(product, daughterboard);
  if (product == "X300" || product == "X310") return x3x0(product, daughterboard);
  if (product == "other") return x410();
  throw uhd::value_error("there is no virtual " + product);
}

double Model::coerce_clock(double rate) const {
  if (!clocks.empty()) {
    if (std::find(clocks.begin(), clocks.end(), rate) != clocks.end()) return rate;
    if (rfnoc) throw uhd::value_error("invalid master clock rate for the " + board);
    return clocks.front();
  }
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
  // Past 128 and 256, each half-band filter is needed.
  uhd::meta_range_t rates;
  for (int divisor = 512; divisor >= least_divisor; divisor -= divisor > 256   ? 4
                                                               : divisor > 128 ? 2
                                                                               : 1) {
    rates.push_back(uhd::range_t(clock / divisor));
  }
  return rates;
}

}  // namespace rfprint
