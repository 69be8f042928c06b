// The commands of gr-uhd's source and sink. Each setter gives the value that it reads back.
#include <gnuradio/uhd/usrp_source.h>

#include "shim.hpp"

namespace rfprint {
namespace {

Result lines(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += name + "\n";
  return {{}, text};
}

Result command_source(gr::uhd::usrp_source& source, const std::string& command, const Numbers& n) {
  using Stream = ::uhd::stream_cmd_t;
  if (command == "dc_tracking") {
    source.set_auto_dc_offset(n.at(0) != 0);
  } else if (command == "hold_iq_and_gain") {
    source.set_auto_iq_balance(false);
    source.set_rx_agc(false);
  } else if (command == "window") {
    Stream window(Stream::STREAM_MODE_NUM_SAMPS_AND_DONE);
    window.stream_now = false;
    window.time_spec = ::uhd::time_spec_t(static_cast<int64_t>(n.at(0)), n.at(1));
    window.num_samps = n.at(2);
    source.issue_stream_cmd(window);
  } else if (command == "stream") {
    source.issue_stream_cmd(Stream(Stream::STREAM_MODE_START_CONTINUOUS));
  } else if (command == "stamp") {
    source._post(pmt::mp("command"),
                 pmt::dict_add(pmt::make_dict(), gr::uhd::cmd_tag_key(), pmt::PMT_T));
  } else if (command == "stop") {
    source.issue_stream_cmd(Stream(Stream::STREAM_MODE_STOP_CONTINUOUS));
  } else {
    throw std::invalid_argument("there is no command " + command);
  }
  return {};
}

}  // namespace

Result command_usrp(const gr::basic_block_sptr& block, const std::string& command, const Numbers& n,
                    const std::string& text) {
  const auto usrp = as<gr::uhd::usrp_block>(block);
  if (command == "rate") {
    usrp->set_samp_rate(n.at(0));
    return {{usrp->get_samp_rate()}, ""};
  }
  if (command == "tune") {
    const auto tuned = usrp->set_center_freq(::uhd::tune_request_t(n.at(0), n.at(1)));
    return {{usrp->get_center_freq(), tuned.actual_rf_freq}, ""};
  }
  if (command == "gain") {
    usrp->set_gain(n.at(0));
    return {{usrp->get_gain()}, ""};
  }
  if (command == "antenna") {
    usrp->set_antenna(text);
    return {{}, usrp->get_antenna()};
  }
  if (command == "antennas") return lines(usrp->get_antennas());
  if (command == "sensors") return lines(usrp->get_sensor_names());
  if (command == "sensor") return {{}, usrp->get_sensor(text).value};
  if (command == "mboard_sensors") return lines(usrp->get_mboard_sensor_names());
  if (command == "mboard_sensor") return {{}, usrp->get_mboard_sensor(text).value};
  if (command == "info") return {{}, usrp->get_usrp_info()[text]};
  if (command == "consumed") return {{static_cast<double>(usrp->nitems_read(0))}, ""};
  if (command == "now") {
    const ::uhd::time_spec_t now = usrp->get_time_now();
    return {{static_cast<double>(now.get_full_secs()), now.get_frac_secs()}, ""};
  }
  return command_source(*as<gr::uhd::usrp_source>(block), command, n);
}

}  // namespace rfprint
