#include "receiver.hpp"

#include <limits>
#include <thread>
#include <utility>

namespace rfprint {
namespace {

using Metadata = uhd::rx_metadata_t;
using Command = uhd::stream_cmd_t;

constexpr size_t kLostSamples = 100;
constexpr Seconds kStaleDelay(0.002);

// gr-uhd reads without pause, so its windows wait by the wall clock, for up to so many seconds.
constexpr double kMostWait = 0.1;

WallClock::duration span(double seconds) {
  return std::chrono::duration_cast<WallClock::duration>(Seconds(seconds));
}

}  // namespace

Receiver::Receiver(std::shared_ptr<Board> board, const uhd::stream_args_t& args)
    : board_(std::move(board)), format_(args) {}

void Receiver::issue_stream_cmd(const Command& command) {
  const Lock lock(mutex_);
  const bool onward = command.stream_mode == Command::STREAM_MODE_START_CONTINUOUS;
  const bool stop = command.stream_mode == Command::STREAM_MODE_STOP_CONTINUOUS;
  board_->trace(onward ? "stream" : stop ? "stop" : "window");
  stalled_.reset();
  commanded_.notify_all();
  if (stop && board_->model.rfnoc) {
    // Only here does a stop pass the queue, empty it, and cancel a window that waits.
    queue_.clear();
    return halt();
  }
  queue_.push_back(command);
  advance();
}

// Takes commands from the queue, until one is a window: that keeps the others waiting.
void Receiver::advance() {
  while (!queue_.empty() && mode_ != Mode::kWindow) {
    const Command next = queue_.front();
    queue_.pop_front();
    const Command::stream_mode_t mode = next.stream_mode;
    if (mode == Command::STREAM_MODE_START_CONTINUOUS && mode_ != Mode::kIdle) continue;
    halt();
    if (mode != Command::STREAM_MODE_STOP_CONTINUOUS) begin(next);
  }
}

void Receiver::begin(const Command& command) {
  const bool onward = command.stream_mode == Command::STREAM_MODE_START_CONTINUOUS;
  if (onward && board_->pace != Pace::kWall) {
    board_->control.call(Op::kListen, board_->rx_tuning(), 0, board_->pace == Pace::kBuffered);
    mode_ = Mode::kListening;
    return;
  }
  const double rate = board_->rx.rate_hz;
  const int64_t now = board_->to_samples(board_->now(), rate);
  const int64_t start = command.stream_now ? now : board_->to_samples(command.time_spec, rate);
  if (start < now) return report(Metadata::ERROR_CODE_LATE_COMMAND);
  position_ = start;
  ahead_ = start - now;
  const double wait = ahead_ / rate;
  position_due_ =
      WallClock::now() + span(board_->pace == Pace::kWall ? wait : std::min(wait, kMostWait));
  end_ = onward ? std::numeric_limits<int64_t>::max() : position_ + command.num_samps;
  mode_ = onward ? Mode::kStreaming : Mode::kWindow;
}

void Receiver::halt() {
  commands_++;
  const Mode before = std::exchange(mode_, Mode::kIdle);
  if (before == Mode::kListening) board_->control.call(Op::kDeafen);
  if (before != Mode::kIdle && ahead_ == 0) pieces_.push_back({position_, {}, true});
  ahead_ = 0;
}

size_t Receiver::recv(const buffs_type& buffers, size_t most, Metadata& metadata, double timeout,
                      bool one_packet) {
  Lock lock(mutex_);
  metadata.reset();
  most = one_packet ? std::min(most, kPacketSamples) : most;
  size_t count = 0;
  int64_t next_time = 0;
  do {
    if (pieces_.empty()) fetch(lock, timeout);
    if (pieces_.empty()) {
      if (count == 0) metadata.error_code = Metadata::ERROR_CODE_TIMEOUT;
      break;
    }
    Piece& piece = pieces_.front();
    const int64_t time = piece.time + piece.taken;
    const bool failed = piece.error != Metadata::ERROR_CODE_NONE;
    if (count > 0 && (failed || time != next_time)) break;
    if (count == 0) {
      metadata.error_code = piece.error;
      metadata.out_of_sequence = piece.out_of_sequence;
      metadata.has_time_spec = true;
      metadata.time_spec = board_->to_time(time, board_->rx.rate_hz);
    }
    while (count < most && piece.taken < piece.samples.size()) {
      format_.store(piece.samples[piece.taken++], buffers[0], count++);
    }
    next_time = piece.time + piece.taken;
    if (piece.taken == piece.samples.size()) {
      metadata.end_of_burst = piece.last;
      pieces_.pop_front();
    }
    if (failed) break;
  } while (count < most && !one_packet && !metadata.end_of_burst);
  return count;
}

double Receiver::stalled_seconds() {
  const Lock lock(mutex_);
  return stalled_ ? Seconds(WallClock::now() - *stalled_).count() : 0;
}

void Receiver::fetch(Lock& lock, double timeout) {
  const WallClock::time_point deadline = WallClock::now() + span(timeout);
  // In virtual time nothing can come to an idle streamer, however long it waits.
  if (mode_ == Mode::kIdle && board_->pace == Pace::kVirtual) return;
  const auto running = [this] { return (mode_ != Mode::kIdle && !stalled_) || !pieces_.empty(); };
  if (!commanded_.wait_until(lock, deadline, running) || !pieces_.empty()) return;
  if (stale_ && stale_command_ != commands_) {
    pieces_.push_back(*std::exchange(stale_, std::nullopt));
    // The call that gave the command has returned by the time this packet comes.
    std::this_thread::sleep_for(kStaleDelay);
  } else if (mode_ == Mode::kListening) {
    fetch_heard(lock, deadline);
  } else if (await_start(timeout)) {
    fetch_streamed(lock, deadline);
    advance();
  }
}

// In virtual time too, a read waits no longer than its timeout for a window to begin.
bool Receiver::await_start(double timeout) {
  const double rate = board_->rx.rate_hz;
  if (board_->pace != Pace::kVirtual || ahead_ <= timeout * rate) return true;
  ahead_ -= timeout * rate;
  board_->control.call(Op::kNow, {}, (position_ - ahead_) * (kAirRate / rate));
  return false;
}

void Receiver::fetch_streamed(Lock& lock, WallClock::time_point deadline) {
  const Tuning tuning = board_->rx_tuning();
  const uint64_t command = commands_;
  const int64_t most = std::clamp<int64_t>(tuning.rate_hz / 1000, 1, 8 * kPacketSamples);
  const int32_t count = end_ - position_ < most ? end_ - position_ : most;
  const WallClock::time_point due = position_due_ + span(count / tuning.rate_hz);
  if (board_->pace == Pace::kWall || (board_->pace == Pace::kBuffered && ahead_ > 0)) {
    commanded_.wait_until(lock, std::min(due, deadline), [&] { return commands_ != command; });
    if (commands_ != command || due > deadline) return;
  }
  const int64_t time = position_;
  lock.unlock();
  const Answer answer = board_->stream.call(Op::kReceive, tuning, time, count);
  lock.lock();
  if (commands_ != command) return;
  ahead_ = 0;
  if (answer.late) {
    // Another radio has taken the air's time far ahead of this reader.
    report(Metadata::ERROR_CODE_OVERFLOW);
    position_ = board_->to_samples(board_->now(), tuning.rate_hz);
    position_due_ = WallClock::now();
    if (mode_ == Mode::kWindow) mode_ = Mode::kIdle;
    return;
  }
  position_ += count;
  position_due_ = due;
  board_->reached(position_, tuning.rate_hz);
  deliver(time, answer.samples(), position_ == end_);
  if (position_ == end_) mode_ = Mode::kIdle;
}

void Receiver::fetch_heard(Lock& lock, WallClock::time_point deadline) {
  const uint64_t command = commands_;
  const double wait_ms = 1000 * Seconds(deadline - WallClock::now()).count();
  lock.unlock();
  const Answer answer =
      board_->stream.call(Op::kHear, board_->rx_tuning(), 0, std::clamp(wait_ms, 1.0, 1000.0));
  lock.lock();
  if (commands_ != command || answer.body.empty()) return;
  // gr-uhd stamps the time anew only after an overflow, so skipped silence has to be one.
  if (board_->pace == Pace::kBuffered && answer.time != position_) {
    report(Metadata::ERROR_CODE_OVERFLOW);
  }
  Samples samples = answer.samples();
  position_ = answer.time + samples.size();
  deliver(answer.time, std::move(samples), false);
}

void Receiver::deliver(int64_t time, Samples samples, bool last) {
  const Fault fault = board_->next_fault(false);
  // The computer learns of a lost packet from the number of the next, whenever that comes.
  if (std::exchange(lost_, false)) report(Metadata::ERROR_CODE_OVERFLOW, true);
  if (fault == Fault::kStalePacket) {
    const size_t from = samples.size() - std::min(samples.size(), kLostSamples);
    stale_ = {time + int64_t(from), {samples.begin() + from, samples.end()}, last};
    stale_command_ = commands_;
  }
  if (fault == Fault::kNone || fault == Fault::kStalePacket) {
    return pieces_.push_back({time, std::move(samples), last});
  }
  if (fault == Fault::kStall) {
    stalled_ = WallClock::now();
    return;
  }
  // The loss falls where it does most harm: in a challenge, or in a reply's precoded symbols.
  const size_t cut = samples.size() * (mode_ == Mode::kListening ? 0.45 : 0.66);
  const size_t rest = std::min(samples.size(), cut + kLostSamples);
  pieces_.push_back({time, {samples.begin(), samples.begin() + cut}});
  if (fault == Fault::kLostLastPacket) {
    lost_ = true;
    return;
  }
  if (fault == Fault::kBadPacket) report(Metadata::ERROR_CODE_BAD_PACKET);
  if (fault == Fault::kBadPacket || fault == Fault::kLostPacket) {
    report(Metadata::ERROR_CODE_OVERFLOW, true);
  } else if (fault != Fault::kUnflaggedGap) {
    // An overflow ends the command. UHD then starts a continuous stream again, but not a window.
    report(Metadata::ERROR_CODE_OVERFLOW);
    if (mode_ == Mode::kWindow) {
      mode_ = Mode::kIdle;
      return;
    }
    if (fault == Fault::kOverflowStop) {
      stalled_ = WallClock::now();
      return;
    }
  }
  pieces_.push_back({time + int64_t(rest), {samples.begin() + rest, samples.end()}, last});
}

void Receiver::report(Error error, bool out_of_sequence) {
  pieces_.push_back({position_, {}, false, error, out_of_sequence});
}

}  // namespace rfprint
