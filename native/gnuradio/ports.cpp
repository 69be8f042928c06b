#include "ports.hpp"

#include <gnuradio/io_signature.h>

#include <uhd/types/metadata.hpp>

namespace rfprint {
namespace {

using Lock = std::unique_lock<std::mutex>;
using Seconds = std::chrono::duration<double>;

// A block returns from work this often, so that the scheduler can stop it.
constexpr Seconds kPoll(0.005);

// Beyond this many unread samples, an output holds the flowgraph back.
constexpr size_t kMostWaiting = 1 << 22;

gr::io_signature::sptr streams(int count) {
  return gr::io_signature::make(count, count, count == 0 ? 0 : sizeof(gr_complex));
}

}  // namespace

Input::Input() : gr::sync_block("input", streams(0), streams(1)) { wait_in_work(*this); }

void Input::write(const gr_complex* samples, size_t count, std::optional<Time> time) {
  const Lock lock(mutex_);
  if (finished_) throw std::logic_error("the input is already finished");
  if (count > 0) pieces_.push_back({{samples, samples + count}, time, 0});
  changed_.notify_all();
}

void Input::finish() {
  const Lock lock(mutex_);
  finished_ = true;
  changed_.notify_all();
}

int Input::work(int most, gr_vector_const_void_star&, gr_vector_void_star& outputs) {
  Lock lock(mutex_);
  changed_.wait_for(lock, kPoll, [this] { return finished_ || !pieces_.empty(); });
  if (pieces_.empty()) return finished_ ? WORK_DONE : 0;
  Piece& piece = pieces_.front();
  if (piece.time && piece.taken == 0) {
    add_item_tag(0, nitems_written(0), pmt::mp("tx_time"),
                 pmt::make_tuple(pmt::from_uint64(piece.time->seconds),
                                 pmt::from_double(piece.time->fraction)));
    add_item_tag(0, nitems_written(0), pmt::mp("burst_length"),
                 pmt::from_long(piece.samples.size()));
  }
  const size_t count = std::min<size_t>(most, piece.samples.size() - piece.taken);
  std::copy_n(piece.samples.data() + piece.taken, count, static_cast<gr_complex*>(outputs[0]));
  piece.taken += count;
  if (piece.taken == piece.samples.size()) pieces_.pop_front();
  return count;
}

Output::Output() : gr::sync_block("output", streams(1), streams(0)) {}

int Output::read(gr_complex* samples, size_t most, double timeout, Place& place) {
  Lock lock(mutex_);
  changed_.wait_for(lock, Seconds(timeout), [this] { return ended_ || !pieces_.empty(); });
  if (pieces_.empty()) return ended_ ? kEnd : 0;
  Piece& piece = pieces_.front();
  const size_t count = std::min(most, piece.samples.size() - piece.taken);
  std::copy_n(piece.samples.data() + piece.taken, count, samples);
  place = {piece.place.time, piece.place.offset + piece.taken};
  piece.taken += count;
  waiting_ -= count;
  if (piece.taken == piece.samples.size()) pieces_.pop_front();
  changed_.notify_all();
  return count;
}

int Output::work(int count, gr_vector_const_void_star& inputs, gr_vector_void_star&) {
  Lock lock(mutex_);
  if (!changed_.wait_for(lock, kPoll, [this] { return waiting_ < kMostWaiting; })) return 0;
  std::vector<gr::tag_t> tags;
  get_tags_in_window(tags, 0, 0, count, pmt::mp("rx_time"));
  for (const gr::tag_t& tag : tags) {
    if (tag.offset == nitems_read(0)) {
      place_ = {{pmt::to_uint64(pmt::tuple_ref(tag.value, 0)),
                 pmt::to_double(pmt::tuple_ref(tag.value, 1))},
                0};
    } else {
      // The samples from a later stamp on wait for the next call.
      count = std::min<uint64_t>(count, tag.offset - nitems_read(0));
    }
  }
  const auto* samples = static_cast<const gr_complex*>(inputs[0]);
  pieces_.push_back({{samples, samples + count}, place_, 0});
  place_.offset += count;
  waiting_ += count;
  changed_.notify_all();
  return count;
}

bool Output::stop() {
  const Lock lock(mutex_);
  ended_ = true;
  changed_.notify_all();
  return true;
}

BurstEvents::BurstEvents() : gr::block("burst_events", streams(0), streams(0)) {
  message_port_register_in(pmt::mp("in"));
  set_msg_handler(pmt::mp("in"), [this](const pmt::pmt_t& message) {
    using Event = ::uhd::async_metadata_t;
    static const std::pair<const char*, int> kCodes[] = {
        {"burst_ack", Event::EVENT_CODE_BURST_ACK},
        {"underflow", Event::EVENT_CODE_UNDERFLOW},
        {"underflow_in_packet", Event::EVENT_CODE_UNDERFLOW_IN_PACKET},
        {"seq_error", Event::EVENT_CODE_SEQ_ERROR},
        {"seq_error_in_burst", Event::EVENT_CODE_SEQ_ERROR_IN_BURST},
        {"time_error", Event::EVENT_CODE_TIME_ERROR}};
    const pmt::pmt_t names = pmt::dict_ref(pmt::cdr(message), pmt::mp("event_code"), pmt::PMT_NIL);
    int code = 0;
    for (const auto& [name, bit] : kCodes) code |= pmt::list_has(names, pmt::mp(name)) ? bit : 0;
    std::optional<Time> time;
    const pmt::pmt_t stamp = pmt::dict_ref(pmt::cdr(message), pmt::mp("time_spec"), pmt::PMT_NIL);
    if (pmt::is_pair(stamp)) {
      time = Time{pmt::to_uint64(pmt::car(stamp)), pmt::to_double(pmt::cdr(stamp))};
    }
    const Lock lock(mutex_);
    if (code != 0) events_.push_back({code, time});
    changed_.notify_all();
  });
}

BurstEvents::Event BurstEvents::next(double timeout) {
  Lock lock(mutex_);
  if (!changed_.wait_for(lock, Seconds(timeout), [this] { return !events_.empty(); })) return {};
  const Event event = events_.front();
  events_.pop_front();
  return event;
}

}  // namespace rfprint
