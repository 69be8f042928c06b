// When a B2xx calibrates itself, after UHD's b200_impl.cpp and ad9361_device.cpp. The samples do
// not change; the trace tells of each calibration, and whether its chain was on.
#pragma once

#include <cmath>
#include <memory>
#include <string>

#include "board.hpp"

namespace rfprint {

class Calibration {
 public:
  // Where a B2xx is tuned when it opens.
  static constexpr double kFirstHz = 100e6;

  explicit Calibration(Board& board) : board_(board) {}

  // Turning chains on calibrates the transmitter again, but not the receiver.
  void made_streamer(bool receives, const std::shared_ptr<void>& streamer) {
    (receives ? rx_ : tx_).streamer = streamer;
    if (!tx_.streamer.expired()) run("tx iq", tx_, board_.tx);
  }

  void tuned(bool receiver) {
    Chain& chain = receiver ? rx_ : tx_;
    const Side& side = receiver ? board_.rx : board_.tx;
    if (std::abs(side.rf_hz - chain.calibrated_hz) <= kValidWithinHz) return;
    chain.calibrated_hz = side.rf_hz;
    run(receiver ? "rx dc" : "tx iq", chain, side);
    if (receiver && !iq_tracking_) run("rx iq", rx_, board_.rx);
  }

  void set_iq_tracking(bool on) {
    iq_tracking_ = on;
    if (!on) run("rx iq", rx_, board_.rx);
  }

 private:
  static constexpr double kValidWithinHz = 100e6;

  struct Chain {
    std::weak_ptr<void> streamer;
    double calibrated_hz = kFirstHz;
  };

  void run(const std::string& what, const Chain& chain, const Side& side) {
    if (!board_.model.ad9361) return;
    // With no streamer at all, UHD leaves the first chain on in both directions.
    const bool idle = rx_.streamer.expired() && tx_.streamer.expired();
    const bool on = idle ? !board_.model.second_chain : !chain.streamer.expired();
    board_.trace(what + " calibrated at " + std::to_string(static_cast<int64_t>(side.rf_hz)) +
                 (on ? ", chain on" : ", chain off"));
  }

  Board& board_;
  Chain rx_;
  Chain tx_;
  bool iq_tracking_ = true;
};

}  // namespace rfprint
