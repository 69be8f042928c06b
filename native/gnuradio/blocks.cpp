// The blocks that Java can make. A new one is a line here and a method in Block.java.
#include <gnuradio/analog/noise_source.h>
#include <gnuradio/analog/sig_source.h>
#include <gnuradio/blocks/add_blk.h>
#include <gnuradio/blocks/delay.h>
#include <gnuradio/blocks/file_sink.h>
#include <gnuradio/blocks/file_source.h>
#include <gnuradio/blocks/head.h>
#include <gnuradio/blocks/multiply.h>
#include <gnuradio/blocks/multiply_const.h>
#include <gnuradio/channels/channel_model.h>
#include <gnuradio/channels/selective_fading_model.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/rational_resampler.h>
#include <gnuradio/uhd/usrp_sink.h>
#include <gnuradio/uhd/usrp_source.h>

#include "ports.hpp"
#include "shim.hpp"

namespace rfprint {
namespace {

constexpr size_t kSample = sizeof(gr_complex);

std::vector<gr_complex> complex_taps(const Numbers& numbers, size_t first) {
  std::vector<gr_complex> taps;
  for (size_t n = first; n + 1 < numbers.size(); n += 2) {
    taps.emplace_back(numbers[n], numbers[n + 1]);
  }
  return taps;
}

gr::basic_block_sptr fading(const Numbers& n) {
  constexpr unsigned kSinusoids = 8;
  std::vector<float> delays, amplitudes;
  for (const gr_complex& path : complex_taps(n, 4)) {
    delays.push_back(path.real());
    amplitudes.push_back(path.imag());
  }
  return gr::channels::selective_fading_model::make(kSinusoids, n.at(0), n.at(1) > 0, n.at(1),
                                                    n.at(2), delays, amplitudes, n.at(3));
}

::uhd::stream_args_t stream_args(const std::string& args) {
  ::uhd::stream_args_t stream("fc32", "sc16");
  stream.channels = {0};
  stream.args = ::uhd::device_addr_t(args);
  return stream;
}

}  // namespace

gr::basic_block_sptr make_block(const std::string& kind, const Numbers& n,
                                const std::string& text) {
  using namespace gr::analog;
  using namespace gr::blocks;
  if (kind == "input") return gnuradio::make_block_sptr<Input>();
  if (kind == "output") return gnuradio::make_block_sptr<Output>();
  if (kind == "burst_events") return gnuradio::make_block_sptr<BurstEvents>();
  if (kind == "file_source") return file_source::make(kSample, text.c_str());
  if (kind == "file_sink") return file_sink::make(kSample, text.c_str());
  if (kind == "tone") return sig_source_c::make(1, GR_COS_WAVE, n.at(0), n.at(1));
  if (kind == "noise") return noise_source_c::make(GR_GAUSSIAN, n.at(0), n.at(1));
  if (kind == "head") return head::make(kSample, n.at(0));
  if (kind == "delay") return delay::make(kSample, n.at(0));
  if (kind == "add") return add_cc::make();
  if (kind == "multiply") return multiply_cc::make();
  if (kind == "gain") return multiply_const_cc::make(gr_complex(n.at(0), 0));
  if (kind == "filter") return gr::filter::fir_filter_ccc::make(1, complex_taps(n, 0));
  if (kind == "resampler") return gr::filter::rational_resampler_ccf::make(n.at(0), n.at(1));
  if (kind == "channel") {
    return gr::channels::channel_model::make(n.at(0), n.at(1), 1, complex_taps(n, 3), n.at(2));
  }
  if (kind == "fading") return fading(n);
  if (kind == "usrp_source") {
    auto source = gr::uhd::usrp_source::make(::uhd::device_addr_t(text), stream_args(""), false);
    wait_in_work(*source);
    return source;
  }
  if (kind == "usrp_sink") {
    return gr::uhd::usrp_sink::make(::uhd::device_addr_t(text),
                                    stream_args("underflow_policy=next_burst"), "burst_length");
  }
  throw std::invalid_argument("there is no block " + kind);
}

}  // namespace rfprint
