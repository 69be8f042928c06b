// A connection to the emulated air, which holds all the physics. AirMessage.java is the other end.
#pragma once

#include <complex>
#include <cstdint>
#include <mutex>
#include <string>
#include <vector>

namespace rfprint {

using Samples = std::vector<std::complex<float>>;

// The rate at which the air counts a radio's clock.
constexpr double kAirRate = 20e6;

enum class Op : int32_t { kList, kNow, kTransmit, kReceive, kListen, kHear, kDeafen, kTemperature };

// How one direction of a radio is set.
struct Tuning {
  double frequency_hz = 0;
  double gain_db = 0;
  double rate_hz = kAirRate;
  bool second_antenna = false;
};

struct Answer {
  bool late = false;
  int64_t time = 0;
  std::string body;

  Samples samples() const;
};

class AirLink {
 public:
  AirLink(const std::string& path, int radio);
  ~AirLink();
  AirLink(const AirLink&) = delete;
  AirLink& operator=(const AirLink&) = delete;

  // Times are in samples at the tuning's rate. Throws uhd::io_error once the connection is gone.
  Answer call(Op op, const Tuning& tuning = {}, int64_t time = 0, int32_t count = 0,
              const Samples& samples = {});

  // Ends the connection, as pulling a cable does. Any thread may call it.
  void cut();

 private:
  void write(const void* bytes, size_t size);
  void read(void* bytes, size_t size);

  const int radio_;
  const int socket_;
  std::mutex mutex_;
};

}  // namespace rfprint
