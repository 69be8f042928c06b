// A virtual USRP's receive streamer. Its commands wait in a queue, as in the FPGA: see UHD's
// new_rx_control.v (B2xx), vita_rx_control.v (N2x0) and radio_rx_core.v (RFNoC).
#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <optional>
#include <uhd/version.hpp>

#include "board.hpp"
#include "sample_format.hpp"

namespace rfprint {

class Receiver : public uhd::rx_streamer {
 public:
  Receiver(std::shared_ptr<Board> board, const uhd::stream_args_t& args);

  size_t get_num_channels() const override { return 1; }
  size_t get_max_num_samps() const override { return kPacketSamples; }
  void issue_stream_cmd(const uhd::stream_cmd_t& command) override;
  size_t recv(const buffs_type& buffers, size_t most, uhd::rx_metadata_t& metadata, double timeout,
              bool one_packet) override;
#if UHD_VERSION >= 4080000
  void post_input_action(const std::shared_ptr<uhd::rfnoc::action_info>&, size_t) override {}
#endif

  // How long its stream has been stalled by an injected fault, while its clock ran on.
  double stalled_seconds();

 private:
  using Error = uhd::rx_metadata_t::error_code_t;
  using Lock = std::unique_lock<std::mutex>;

  // Samples that wait to be read, or an error in their place.
  struct Piece {
    int64_t time = 0;
    Samples samples;
    bool last = false;
    Error error = uhd::rx_metadata_t::ERROR_CODE_NONE;
    bool out_of_sequence = false;
    size_t taken = 0;
  };

  enum class Mode { kIdle, kWindow, kStreaming, kListening };

  void advance();
  void begin(const uhd::stream_cmd_t& command);
  void halt();
  bool await_start(double timeout);
  void fetch(Lock& lock, double timeout);
  void fetch_streamed(Lock& lock, WallClock::time_point deadline);
  void fetch_heard(Lock& lock, WallClock::time_point deadline);
  void deliver(int64_t time, Samples samples, bool last);
  void report(Error error, bool out_of_sequence = false);

  const std::shared_ptr<Board> board_;
  const SampleFormat format_;
  std::mutex mutex_;
  std::condition_variable commanded_;
  std::deque<uhd::stream_cmd_t> queue_;
  std::deque<Piece> pieces_;
  std::optional<Piece> stale_;  // held up on its way until after the next command
  uint64_t stale_command_ = 0;
  bool lost_ = false;  // whether the next packet will show a gap in the sequence
  Mode mode_ = Mode::kIdle;
  uint64_t commands_ = 0;
  int64_t position_ = 0;
  int64_t end_ = 0;
  int64_t ahead_ = 0;  // how long the running command has yet to wait for its time
  WallClock::time_point position_due_;
  std::optional<WallClock::time_point> stalled_;
};

}  // namespace rfprint
