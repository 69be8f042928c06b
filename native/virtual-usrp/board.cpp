#include "board.hpp"

#include <cmath>
#include <cstdlib>
#include <map>
#include <uhd/exception.hpp>

namespace rfprint {
namespace {

template <typename T>
T choose(const uhd::device_addr_t& args, const std::string& key, const std::string& fallback,
         const std::map<std::string, T>& choices) {
  const auto found = choices.find(args.get(key, fallback));
  if (found != choices.end()) return found->second;
  std::string names;
  for (const auto& choice : choices) names += " " + choice.first;
  throw uhd::value_error(key + " must be one of:" + names);
}

}  // namespace

Board::Board(const uhd::device_addr_t& args)
    : model(Model::named(args.get("board", args["product"]), args.get("dboard", "sbx"))),
      pace(choose<Pace>(
          args, "pace", "wall",
          {{"wall", Pace::kWall}, {"virtual", Pace::kVirtual}, {"buffered", Pace::kBuffered}})),
      fault(choose<Fault>(args, "fault", "none",
                          {{"none", Fault::kNone},
                           {"overflow", Fault::kOverflow},
                           {"lost_packet", Fault::kLostPacket},
                           {"bad_packet", Fault::kBadPacket},
                           {"unflagged_gap", Fault::kUnflaggedGap},
                           {"stall", Fault::kStall},
                           {"overflow_stop", Fault::kOverflowStop},
                           {"lost_last_packet", Fault::kLostLastPacket},
                           {"stale_packet", Fault::kStalePacket},
                           {"underflow", Fault::kUnderflow},
                           {"sequence_error", Fault::kSequenceError},
                           {"no_ack", Fault::kNoAck},
                           {"unlocked", Fault::kUnlocked},
                           {"lock_sensor", Fault::kLockSensor},
                           {"temp_sensor", Fault::kTempSensor},
                           {"unplug", Fault::kUnplug}})),
      lock_sensors(choose<LockSensors>(args, "lock_sensors", "both",
                                       {{"both", LockSensors::kBoth},
                                        {"old_e320", LockSensors::kOldE320},
                                        {"none", LockSensors::kNone}})),
      control(args["air"], args.cast<int>("index", 0)),
      stream(args["air"], args.cast<int>("index", 0)),
      fault_every_(std::max(1, args.cast<int>("fault_every", 5))) {
  if (const char* folder = std::getenv("RFPRINT_VIRTUAL_TRACE")) {
    trace_.open(std::string(folder) + "/" + args["serial"] + ".log", std::ios::app);
  }
  trace("open " + args.to_string());
  reached(control.call(Op::kNow).time, kAirRate);
}

Board::~Board() { trace("close"); }

Tuning Board::rx_tuning() const {
  return {rx.rf_hz - rx.dsp_hz, rx.gain_db, rx.rate_hz, rx.antenna != tx.antenna};
}

Tuning Board::tx_tuning() const { return {tx.rf_hz + tx.dsp_hz, tx.gain_db, tx.rate_hz, false}; }

uhd::time_spec_t Board::now() {
  int64_t at_least = 0;
  if (pace == Pace::kWall) {
    const std::lock_guard<std::mutex> lock(mutex_);
    at_least = last_air_time_ +
               std::llround(Seconds(WallClock::now() - last_wall_time_).count() * kAirRate);
  }
  const int64_t time = control.call(Op::kNow, {}, at_least).time;
  reached(time, kAirRate);
  return to_time(time, kAirRate);
}

void Board::set_now(const uhd::time_spec_t& time) {
  const uhd::time_spec_t before = now();
  const std::lock_guard<std::mutex> lock(mutex_);
  offset_ += time - before;
}

int64_t Board::to_samples(const uhd::time_spec_t& time, double rate) {
  const std::lock_guard<std::mutex> lock(mutex_);
  return (time - offset_).to_ticks(rate);
}

uhd::time_spec_t Board::to_time(int64_t samples, double rate) {
  const std::lock_guard<std::mutex> lock(mutex_);
  return uhd::time_spec_t::from_ticks(samples, rate) + offset_;
}

void Board::reached(int64_t samples, double rate) {
  const std::lock_guard<std::mutex> lock(mutex_);
  const int64_t time = uhd::time_spec_t::from_ticks(samples, rate).to_ticks(kAirRate);
  if (time > last_air_time_) {
    last_air_time_ = time;
    last_wall_time_ = WallClock::now();
  }
}

Fault Board::next_fault(bool transmitting) {
  const bool of_bursts =
      fault == Fault::kUnderflow || fault == Fault::kSequenceError || fault == Fault::kNoAck;
  const bool of_sensors =
      fault == Fault::kUnlocked || fault == Fault::kLockSensor || fault == Fault::kTempSensor;
  if (transmitting != of_bursts || of_sensors || ++operations_ % fault_every_ != 0) {
    return Fault::kNone;
  }
  if (fault == Fault::kUnplug) {
    control.cut();
    stream.cut();
    throw uhd::usb_error(-4, "no such device");
  }
  return fault;
}

void Board::trace(const std::string& line) {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (trace_.is_open()) trace_ << line << std::endl;
}

}  // namespace rfprint
