// What each USRP can do, from UHD's manual. It owes nothing to the Java driver that it tests.
#pragma once

#include <string>
#include <uhd/types/ranges.hpp>
#include <vector>

namespace rfprint {

struct Model {
  std::string board;
  std::string frontend;
  bool ad9361;
  uhd::meta_range_t frequency;
  uhd::meta_range_t rx_gain;
  uhd::meta_range_t tx_gain;
  std::vector<std::string> rx_antennas;  // the default first
  std::vector<std::string> tx_antennas;

  // `daughterboard` matters only to an N210.
  static Model named(const std::string& product, const std::string& daughterboard);

  // The master clock that it runs at when asked for `rate`.
  double coerce_clock(double rate) const;

  // The master clock that a B2xx picks by itself for a sample rate.
  static double automatic_clock(double sample_rate);

  // The sample rates that a master clock divides into, ascending.
  uhd::meta_range_t rates(double clock) const;
};

}  // namespace rfprint
