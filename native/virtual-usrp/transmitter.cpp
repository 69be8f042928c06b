#include "transmitter.hpp"

#include <thread>
#include <utility>

namespace rfprint {
namespace {

using Event = uhd::async_metadata_t;

// A long burst goes to the air in pieces of this length, at most so far ahead of the clock.
constexpr double kPieceSeconds = 0.005;
constexpr double kAheadSeconds = 0.05;

constexpr size_t kMostEvents = 1000;
constexpr size_t kEthernetPacketSamples = 363;

// The least time that a packet takes between computer and radio.
constexpr double kTransitSeconds = 10e-6;

std::string describe(const Samples& burst) {
  const auto sounds = [](std::complex<float> sample) { return sample != 0.f; };
  return "burst " + std::to_string(burst.size()) + " zeros " +
         std::to_string(std::find_if(burst.begin(), burst.end(), sounds) - burst.begin()) + " " +
         std::to_string(std::find_if(burst.rbegin(), burst.rend(), sounds) - burst.rbegin());
}

}  // namespace

void Events::push(const Event& event) {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (events_.size() == kMostEvents) events_.pop_front();
  events_.push_back(event);
  pushed_.notify_all();
}

bool Events::pop(Event& event, double timeout) {
  std::unique_lock<std::mutex> lock(mutex_);
  if (!pushed_.wait_for(lock, Seconds(timeout), [this] { return !events_.empty(); })) return false;
  event = events_.front();
  events_.pop_front();
  return true;
}

Transmitter::Transmitter(std::shared_ptr<Board> board, std::shared_ptr<Events> events,
                         const uhd::stream_args_t& args)
    : board_(std::move(board)),
      events_(std::move(events)),
      format_(args),
      packet_samples_(board_->model.ad9361 ? kPacketSamples : kEthernetPacketSamples),
      drops_burst_(!board_->model.rfnoc && args.args.get("underflow_policy", "") == "next_burst") {}

size_t Transmitter::send(const buffs_type& buffers, size_t count,
                         const uhd::tx_metadata_t& metadata, double) {
  if (!in_burst_ && (count > 0 || metadata.start_of_burst)) {
    board_->trace("start of burst");
    in_burst_ = true;
    dropping_ = false;
    reported_ = false;
    for (const Event& event : std::exchange(stragglers_, {})) events_->push(event);
    timed_ = metadata.has_time_spec;
    time_ = timed_ ? board_->to_samples(metadata.time_spec, board_->tx.rate_hz) : soon();
  }
  const size_t piece = kPieceSeconds * board_->tx.rate_hz;
  for (size_t n = 0; n < count; n++) {
    if (waiting_.size() == piece) flush(false);
    waiting_.push_back(format_.load(buffers[0], n));
  }
  if (in_burst_ && metadata.end_of_burst) {
    in_burst_ = false;
    board_->trace("end of " + describe(waiting_));
    flush(true);
  }
  return count;
}

bool Transmitter::recv_async_msg(Event& event, double timeout) {
  if (board_->pace != Pace::kVirtual) return events_->pop(event, timeout);
  // In virtual time, whoever takes an event has waited for it.
  if (!events_->pop(event, 0)) return false;
  board_->control.call(Op::kNow, {},
                       board_->to_samples(event.time_spec + kTransitSeconds, kAirRate));
  return true;
}

void Transmitter::flush(bool last) {
  Samples samples;
  samples.swap(waiting_);
  const Fault fault = board_->next_fault(true);
  if (dropping_ || fault == Fault::kNoAck) return;
  if (fault != Fault::kNone) damage(samples, fault);
  emit(std::move(samples));
  if (dropping_) return;
  if (last) return report(Event::EVENT_CODE_BURST_ACK, time_);
  if (board_->pace == Pace::kWall) {
    const uhd::time_spec_t ahead = board_->to_time(time_, board_->tx.rate_hz) - board_->now();
    std::this_thread::sleep_for(Seconds(ahead.get_real_secs() - kAheadSeconds));
  }
}

// A reply's header still leaves whole, and its precoded symbols do not.
void Transmitter::damage(Samples& samples, Fault fault) {
  const size_t cut = samples.size() * 3 / 4;
  std::fill(samples.begin() + cut, samples.end(), 0.f);
  const bool starved = fault == Fault::kUnderflow;
  report(starved ? Event::EVENT_CODE_UNDERFLOW : Event::EVENT_CODE_SEQ_ERROR_IN_BURST, time_ + cut);
  dropping_ = drops_burst_ || (starved && timed_);
  // Each packet of a timed burst bears its own time, so all those behind an underflow are late.
  for (size_t n = cut; dropping_ && !drops_burst_ && n < samples.size(); n += packet_samples_) {
    report(Event::EVENT_CODE_TIME_ERROR, time_ + cut);
  }
}

// Gives the samples to the air, without those that are late.
void Transmitter::emit(Samples samples) {
  const Tuning tuning = board_->tx_tuning();
  const bool timed = std::exchange(timed_, false);
  while (!samples.empty() && board_->control.call(Op::kTransmit, tuning, time_, 0, samples).late) {
    report(timed ? Event::EVENT_CODE_TIME_ERROR : Event::EVENT_CODE_UNDERFLOW,
           board_->to_samples(board_->now() + kTransitSeconds, tuning.rate_hz));
    if (drops_burst_ || (timed && samples.size() <= packet_samples_)) {
      dropping_ = true;
      return;
    }
    if (!timed) {
      time_ = soon();
      break;
    }
    samples.erase(samples.begin(), samples.begin() + packet_samples_);
    time_ += packet_samples_;
  }
  time_ += samples.size();
}

int64_t Transmitter::soon() {
  return board_->to_samples(board_->now() + kAheadSeconds, board_->tx.rate_hz);
}

void Transmitter::report(Event::event_code_t code, int64_t time) {
  Event event{};
  event.event_code = code;
  event.has_time_spec = true;
  event.time_spec = board_->to_time(time, board_->tx.rate_hz);
  // A burst's further events come as late as they can harm a driver: with the next burst.
  if (std::exchange(reported_, true) && board_->pace != Pace::kWall) {
    stragglers_.push_back(event);
  } else {
    events_->push(event);
  }
}

}  // namespace rfprint
