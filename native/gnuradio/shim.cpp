// The entry points. None lets an exception out: each gives kFailed, and rfgr_text says why.
#include "shim.hpp"

#include <gnuradio/constants.h>

#include <memory>
#include <uhd/version.hpp>

#include "ports.hpp"

namespace rfprint {

struct Flowgraph {
  // A block that throws in its thread must end the flowgraph, not the JVM.
  gr::top_block_sptr top = gr::make_top_block("rfprint", true);
  std::vector<gr::basic_block_sptr> blocks;
};

namespace {

constexpr int kFailed = -2;

thread_local std::string last_text;

template <typename Action>
int guarded(Action action) noexcept {
  try {
    if constexpr (std::is_void_v<decltype(action())>) {
      action();
      return 0;
    } else {
      return action();
    }
  } catch (const std::exception& error) {
    last_text = error.what();
  } catch (...) {
    last_text = "an unknown exception";
  }
  return kFailed;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

// The calling thread's last error, or the text that its last call gave.
const char* rfgr_text() { return last_text.c_str(); }

int rfgr_versions() {
  return guarded([] { last_text = gr::version() + "\n" + ::uhd::get_version_string(); });
}

int rfgr_make(Flowgraph** graph) {
  return guarded([=] { *graph = new Flowgraph; });
}

int rfgr_free(Flowgraph* graph) {
  return guarded([=] {
    const std::unique_ptr<Flowgraph> owned(graph);
    graph->top->stop();
    graph->top->wait();
    graph->top->disconnect_all();
  });
}

// Gives the new block's number.
int rfgr_add(Flowgraph* graph, const char* kind, const double* numbers, int count,
             const char* text) {
  return guarded([=] {
    graph->blocks.push_back(make_block(kind, {numbers, numbers + count}, text));
    return graph->blocks.size() - 1;
  });
}

int rfgr_connect(Flowgraph* graph, int from, int from_port, int to, int to_port) {
  return guarded([=] {
    graph->top->connect(graph->blocks.at(from), from_port, graph->blocks.at(to), to_port);
  });
}

int rfgr_connect_messages(Flowgraph* graph, int from, const char* from_port, int to,
                          const char* to_port) {
  return guarded([=] {
    graph->top->msg_connect(graph->blocks.at(from), from_port, graph->blocks.at(to), to_port);
  });
}

int rfgr_start(Flowgraph* graph) {
  return guarded([=] { graph->top->start(); });
}

int rfgr_await(Flowgraph* graph) {
  return guarded([=] { graph->top->wait(); });
}

// With seconds below zero, the samples bear no time.
int rfgr_write(Flowgraph* graph, int input, const gr_complex* samples, int count, int64_t seconds,
               double fraction) {
  return guarded([=] {
    as<Input>(graph->blocks.at(input))
        ->write(samples, count,
                seconds < 0 ? std::nullopt : std::optional(Time{uint64_t(seconds), fraction}));
  });
}

int rfgr_finish(Flowgraph* graph, int input) {
  return guarded([=] { as<Input>(graph->blocks.at(input))->finish(); });
}

// `place` takes the last time stamp's seconds and fraction, and the samples since that.
int rfgr_read(Flowgraph* graph, int output, gr_complex* samples, int most, double timeout,
              double* place) {
  return guarded([=] {
    Output::Place at{};
    const int count = as<Output>(graph->blocks.at(output))->read(samples, most, timeout, at);
    place[0] = at.time.seconds;
    place[1] = at.time.fraction;
    place[2] = at.offset;
    return count;
  });
}

// Gives the event's code. `time` takes its seconds, below zero if it has none, and their fraction.
int rfgr_next_event(Flowgraph* graph, int events, double timeout, double* time) {
  return guarded([=] {
    const BurstEvents::Event event = as<BurstEvents>(graph->blocks.at(events))->next(timeout);
    time[0] = event.time ? event.time->seconds : -1.0;
    time[1] = event.time ? event.time->fraction : 0;
    return event.code;
  });
}

// `results` takes up to two numbers.
int rfgr_command(Flowgraph* graph, int usrp, const char* command, const double* numbers, int count,
                 const char* text, double* results) {
  return guarded([=] {
    const Result result =
        command_usrp(graph->blocks.at(usrp), command, {numbers, numbers + count}, text);
    std::copy(result.numbers.begin(), result.numbers.end(), results);
    last_text = result.text;
  });
}
}
#pragma GCC visibility pop

}  // namespace rfprint
