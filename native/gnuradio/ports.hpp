// The blocks through which Java feeds a running flowgraph, and takes samples and messages from it.
#pragma once

#include <gnuradio/sync_block.h>

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

namespace rfprint {

// A time as gr-uhd's tags hold it.
struct Time {
  uint64_t seconds;
  double fraction;
};

// For a source that does its own waiting: the scheduler would add 250 ms whenever it gave nothing.
inline void wait_in_work(gr::block& source) { source.set_blkd_input_timer_value(0); }

class Input : public gr::sync_block {
 public:
  Input();

  // With a time, the samples are tagged as one burst for a USRP sink.
  void write(const gr_complex* samples, size_t count, std::optional<Time> time);
  void finish();
  int work(int most, gr_vector_const_void_star&, gr_vector_void_star& outputs) override;

 private:
  struct Piece {
    std::vector<gr_complex> samples;
    std::optional<Time> time;
    size_t taken;
  };

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Piece> pieces_;
  bool finished_ = false;
};

class Output : public gr::sync_block {
 public:
  static constexpr int kEnd = -1;

  // Where samples lie: `offset` after the last one that was stamped with a time.
  struct Place {
    Time time;
    uint64_t offset;
  };

  Output();

  // Gives the number of samples, 0 after the timeout, or kEnd once the flowgraph has ended.
  int read(gr_complex* samples, size_t most, double timeout, Place& place);
  int work(int count, gr_vector_const_void_star& inputs, gr_vector_void_star&) override;
  bool stop() override;

 private:
  struct Piece {
    std::vector<gr_complex> samples;
    Place place;
    size_t taken;
  };

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Piece> pieces_;
  size_t waiting_ = 0;
  Place place_{{0, 0}, 0};
  bool ended_ = false;
};

// Takes a USRP sink's messages about its bursts.
class BurstEvents : public gr::block {
 public:
  BurstEvents();

  struct Event {
    int code = 0;  // as UHD numbers it
    std::optional<Time> time;
  };

  // The next one; its code is 0 after the timeout.
  Event next(double timeout);

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Event> events_;
};

}  // namespace rfprint
