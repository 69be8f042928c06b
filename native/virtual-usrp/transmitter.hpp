// A virtual USRP's transmit streamer, after UHD's new_tx_control.v (B2xx), vita_tx_control.v (N2x0)
// and radio_tx_core.v (RFNoC).
#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <uhd/version.hpp>

#include "board.hpp"
#include "sample_format.hpp"

namespace rfprint {

// What became of the bursts. As in libuhd, the oldest are lost when nobody reads them.
class Events {
 public:
  void push(const uhd::async_metadata_t& event);
  bool pop(uhd::async_metadata_t& event, double timeout);

 private:
  std::mutex mutex_;
  std::condition_variable pushed_;
  std::deque<uhd::async_metadata_t> events_;
};

class Transmitter : public uhd::tx_streamer {
 public:
  Transmitter(std::shared_ptr<Board> board, std::shared_ptr<Events> events,
              const uhd::stream_args_t& args);

  size_t get_num_channels() const override { return 1; }
  size_t get_max_num_samps() const override { return kPacketSamples; }
  size_t send(const buffs_type& buffers, size_t count, const uhd::tx_metadata_t& metadata,
              double timeout) override;
  bool recv_async_msg(uhd::async_metadata_t& event, double timeout) override;
#if UHD_VERSION >= 4080000
  void post_output_action(const std::shared_ptr<uhd::rfnoc::action_info>&, size_t) override {}
#endif

 private:
  void flush(bool last);
  int64_t soon();
  void damage(Samples& samples, Fault fault);
  void emit(Samples samples);
  void report(uhd::async_metadata_t::event_code_t code, int64_t time);

  const std::shared_ptr<Board> board_;
  const std::shared_ptr<Events> events_;
  const SampleFormat format_;
  const size_t packet_samples_;
  const bool drops_burst_;  // after an error; otherwise it goes on with the next packet
  std::vector<uhd::async_metadata_t> stragglers_;
  Samples waiting_;
  int64_t time_ = 0;  // of the first sample that waits
  bool in_burst_ = false;
  bool timed_ = false;  // whether what waits must leave at exactly that time
  bool dropping_ = false;
  bool reported_ = false;  // whether this burst has had an event
};

}  // namespace rfprint
