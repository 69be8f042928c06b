// A streamer's cpu_format. Samples cross the "wire" with 16 bits, as those of a USRP do.
#pragma once

#include <algorithm>
#include <cmath>
#include <uhd/exception.hpp>
#include <uhd/stream.hpp>

#include "air_link.hpp"

namespace rfprint {

// The samples in one packet of a B210.
constexpr size_t kPacketSamples = 2040;

class SampleFormat {
 public:
  explicit SampleFormat(const uhd::stream_args_t& args) {
    if (args.channels.size() > 1 || (args.channels.size() == 1 && args.channels[0] != 0)) {
      throw uhd::index_error("a virtual USRP has only channel 0");
    }
    if (args.cpu_format != "fc32" && args.cpu_format != "fc64" && args.cpu_format != "sc16") {
      throw uhd::value_error("a virtual USRP streams fc32, fc64 or sc16, not " + args.cpu_format);
    }
    bits_ = std::stoi(args.cpu_format.substr(2));
  }

  void store(std::complex<float> sample, void* buffer, size_t index) const {
    store(sample.real(), buffer, 2 * index);
    store(sample.imag(), buffer, 2 * index + 1);
  }

  std::complex<float> load(const void* buffer, size_t index) const {
    return {part(buffer, 2 * index), part(buffer, 2 * index + 1)};
  }

 private:
  static constexpr float kFullScale = 32767;

  static float on_wire(float value) { return std::rint(std::clamp(value, -1.f, 1.f) * kFullScale); }

  void store(float value, void* buffer, size_t index) const {
    if (bits_ == 16) static_cast<int16_t*>(buffer)[index] = on_wire(value);
    if (bits_ == 32) static_cast<float*>(buffer)[index] = on_wire(value) / kFullScale;
    if (bits_ == 64) static_cast<double*>(buffer)[index] = on_wire(value) / kFullScale;
  }

  float part(const void* buffer, size_t index) const {
    if (bits_ == 16) return static_cast<const int16_t*>(buffer)[index] / kFullScale;
    return on_wire(bits_ == 32 ? static_cast<const float*>(buffer)[index]
                               : static_cast<const double*>(buffer)[index]) /
           kFullScale;
  }

  int bits_;
};

}  // namespace rfprint
