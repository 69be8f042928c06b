// The state that a virtual USRP's properties and streamers share.
#pragma once

#include <atomic>
#include <chrono>
#include <fstream>
#include <mutex>
#include <uhd/types/device_addr.hpp>
#include <uhd/types/time_spec.hpp>

#include "air_link.hpp"
#include "model.hpp"

namespace rfprint {

using WallClock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

enum class Pace {
  kWall,     // for stock tools: every sample, no faster than the wall clock
  kVirtual,  // for rfprint: time moves with timed receives, and a listener skips silence
  kBuffered  // the same, for a listener with buffers of its own, as in GNU Radio
};

enum class Fault {
  kNone,
  kOverflow,
  kLostPacket,
  kBadPacket,
  kUnflaggedGap,
  kStall,
  kOverflowStop,
  kLostLastPacket,
  kStalePacket,
  kUnderflow,
  kSequenceError,
  kNoAck,
  kUnlocked,
  kLockSensor,
  kTempSensor,
  kUnplug
};

enum class LockSensors {
  kBoth,     // lo_locked in each direction
  kOldE320,  // lo_lock on the receiver, and none on the transmitter, as in MPM's neon.py
  kNone
};

// One direction's settings. Its centre frequency is the oscillator's, moved by the DSP.
struct Side {
  std::atomic<double> rf_hz{0};
  std::atomic<double> dsp_hz{0};
  std::atomic<double> gain_db{0};
  std::atomic<double> rate_hz{1e6};
  std::atomic<int> reads_until_locked{0};
  std::atomic<char> antenna{0};  // the last letter of its name
};

class Board {
 public:
  explicit Board(const uhd::device_addr_t& args);
  ~Board();

  const Model model;
  const Pace pace;
  const Fault fault;
  const LockSensors lock_sensors;
  Side rx;
  Side tx;

  // Commands go over one link and received samples over another, so that neither waits.
  AirLink control;
  AirLink stream;

  Tuning rx_tuning() const;
  Tuning tx_tuning() const;

  uhd::time_spec_t now();
  void set_now(const uhd::time_spec_t& time);
  int64_t to_samples(const uhd::time_spec_t& time, double rate);
  uhd::time_spec_t to_time(int64_t samples, double rate);

  // Says that the air's time was just moved by a receive, so the wall clock counts from there.
  void reached(int64_t samples, double rate);

  // Counts a burst or a block of received samples, and gives the fault that strikes it.
  Fault next_fault(bool transmitting);

  // Adds a line to its log, if RFPRINT_VIRTUAL_TRACE names a folder for that.
  void trace(const std::string& line);

 private:
  const int fault_every_;
  std::atomic<int> operations_{0};
  std::mutex mutex_;
  std::ofstream trace_;
  uhd::time_spec_t offset_;
  int64_t last_air_time_ = 0;
  WallClock::time_point last_wall_time_;
};

}  // namespace rfprint
