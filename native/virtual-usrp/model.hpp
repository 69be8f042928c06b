// What each USRP can do, from UHD's manual and source. It owes nothing to the Java driver that it
// tests.
#pragma once

#include <string>
#include <uhd/types/ranges.hpp>
#include <vector>

namespace rfprint {

struct Model {
  std::string board;
  std::string frontend;
  bool ad9361 = false;
  // Its radio block throws when asked for what it lacks, where older devices only warn.
  bool rfnoc = false;
  // Whether channel 0 is the AD9361's second chain, which is off until it has a streamer.
  bool second_chain = false;
  bool fpga_sensor = false;    // whether its motherboard has temp_fpga
  std::vector<double> clocks;  // the default first; none where any rate will do
  int least_divisor = 1;
  uhd::meta_range_t frequency;
  uhd::meta_range_t rx_gain;
  uhd::meta_range_t tx_gain;
  std::vector<std::string> rx_antennas{"RX2", "TX/RX"};  // the default first
  std::vector<std::string> tx_antennas{"TX/RX"};
  std::vector<std::string> controls;          // the receiver's switches
  std::vector<std::string> refused_controls;  // those that throw

  // `daughterboard` matters only to an N2x0 or X3x0. The product "other" is an X410.
  static Model named(const std::string& product, const std::string& daughterboard);

  // The master clock that it runs at when asked for `rate`.
  double coerce_clock(double rate) const;

  // The master clock that a B2xx picks by itself for a sample rate.
  static double automatic_clock(double sample_rate);

  // The sample rates that a master clock divides into, ascending.
  uhd::meta_range_t rates(double clock) const;
};

}  // namespace rfprint
