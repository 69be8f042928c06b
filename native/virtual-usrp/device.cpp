// Registers the radios of an emulated lab with libuhd, as devices of type "rfprint".
#include <cstdlib>
#include <sstream>
#include <uhd/device.hpp>
#include <uhd/usrp/dboard_eeprom.hpp>
#include <uhd/usrp/mboard_eeprom.hpp>
#include <uhd/usrp/subdev_spec.hpp>
#include <uhd/utils/static.hpp>

#include "calibration.hpp"
#include "receiver.hpp"
#include "sensors.hpp"
#include "transmitter.hpp"
#include "usb_buffers.hpp"

namespace rfprint {
namespace {

using Strings = std::vector<std::string>;
using uhd::fs_path;

class VirtualUsrp : public uhd::device {
 public:
  explicit VirtualUsrp(const uhd::device_addr_t& args)
      : board_(std::make_shared<Board>(args)), usb_buffers_(args, board_->model.ad9361) {
    _type = USRP;
    _tree = uhd::property_tree::make();
    _tree->create<std::string>("/name").set("rfprint virtual USRP (EMULATED)");
    add_motherboard(args);
    add_clock(args);
    add_dsp("rx", board_->rx);
    add_dsp("tx", board_->tx);
    add_frontend("rx", board_->rx, board_->model.rx_gain, board_->model.rx_antennas);
    add_frontend("tx", board_->tx, board_->model.tx_gain, board_->model.tx_antennas);
    add_receive_controls();
  }

  uhd::rx_streamer::sptr get_rx_stream(const uhd::stream_args_t& args) override {
    auto receiver = std::make_shared<Receiver>(board_, args);
    receiver_ = receiver;
    calibration_.made_streamer(true, receiver);
    return receiver;
  }

  uhd::tx_streamer::sptr get_tx_stream(const uhd::stream_args_t& args) override {
    auto transmitter = std::make_shared<Transmitter>(board_, events_, args);
    calibration_.made_streamer(false, transmitter);
    return transmitter;
  }

  bool recv_async_msg(uhd::async_metadata_t& event, double timeout) override {
    return events_->pop(event, timeout);
  }

 private:
  void add_motherboard(const uhd::device_addr_t& args) {
    uhd::usrp::mboard_eeprom_t eeprom;
    eeprom["serial"] = args["serial"];
    _tree->create<std::string>(root_ / "name").set(board_->model.board);
    _tree->create<uhd::usrp::mboard_eeprom_t>(root_ / "eeprom").set(eeprom);
    add_motherboard_sensors(*_tree, root_ / "sensors", *board_);
    for (const char* source : {"clock_source", "time_source"}) {
      _tree->create<std::string>(root_ / source / "value").set("internal");
      _tree->create<Strings>(root_ / source / "options").set({"internal"});
    }
  }

  void add_clock(const uhd::device_addr_t& args) {
    using Time = uhd::time_spec_t;
    const std::vector<double>& clocks = board_->model.clocks;
    automatic_clock_ = clocks.empty() && !args.has_key("master_clock_rate");
    _tree->create<double>(root_ / "tick_rate")
        .set_coercer([this](double rate) { return clock_ = board_->model.coerce_clock(rate); })
        .set(args.cast<double>("master_clock_rate", clocks.empty() ? 32e6 : clocks.front()))
        .set_publisher([this] { return clock_; })
        .add_coerced_subscriber([this](double) { automatic_clock_ = false; });
    _tree->create<Time>(root_ / "time/now")
        .set_publisher([this] {
          const auto receiver = receiver_.lock();
          return board_->now() + (receiver ? receiver->stalled_seconds() : 0);
        })
        .add_coerced_subscriber([this](const Time& time) { board_->set_now(time); });
    _tree->create<Time>(root_ / "time/pps")
        .set_publisher([this] { return Time(board_->now().get_full_secs(), 0.0); })
        .add_coerced_subscriber([this](const Time& time) {
          board_->set_now(time + board_->now().get_frac_secs() - 1);
        });
    _tree->create<Time>(root_ / "time/cmd").set(Time(0.0));
  }

  void add_dsp(const std::string& name, Side& side) {
    const fs_path dsp = root_ / (name + "_dsps") / "0";
    _tree->create<uhd::meta_range_t>(dsp / "rate/range").set_publisher([this] {
      return board_->model.rates(clock_);
    });
    _tree->create<double>(dsp / "rate/value")
        .set_coercer([this, &side](double rate) {
          if (automatic_clock_) clock_ = Model::automatic_clock(rate);
          return side.rate_hz = board_->model.rates(clock_).clip(rate, true);
        })
        .set(side.rate_hz);
    _tree->create<uhd::meta_range_t>(dsp / "freq/range").set_publisher([this] {
      return uhd::meta_range_t(-clock_ / 2, clock_ / 2);
    });
    _tree->create<double>(dsp / "freq/value")
        .set_coercer([this, &side](double hz) { return side.dsp_hz = std::remainder(hz, clock_); })
        .set(0);
  }

  void add_frontend(const std::string& name, Side& side, const uhd::meta_range_t& gains,
                    const Strings& antennas) {
    const fs_path codec = root_ / (name + "_codecs") / "A";
    const fs_path front = root_ / "dboards/A" / (name + "_frontends") / "A";
    _tree->create<uhd::usrp::subdev_spec_t>(root_ / (name + "_subdev_spec")).set({"A:A"});
    _tree->create<uhd::usrp::dboard_eeprom_t>(root_ / "dboards/A" / (name + "_eeprom")).set({});
    _tree->create<std::string>(codec / "name").set("emulated");
    _tree->create<int>(codec / "gains");
    _tree->create<std::string>(front / "name").set(board_->model.frontend);
    _tree->create<std::string>(front / "connection").set("IQ");
    _tree->create<bool>(front / "use_lo_offset").set(false);
    const double bandwidth = board_->model.ad9361 ? 56e6 : 40e6;
    _tree->create<uhd::meta_range_t>(front / "bandwidth/range").set({bandwidth, bandwidth});
    _tree->create<double>(front / "bandwidth/value").set_publisher([=] { return bandwidth; });
    _tree->create<uhd::meta_range_t>(front / "freq/range").set(board_->model.frequency);
    _tree->create<double>(front / "freq/value")
        .set_coercer([this, &side](double hz) {
          side.reads_until_locked = 2;
          return side.rf_hz = board_->model.frequency.clip(hz);
        })
        .set(board_->model.ad9361 ? Calibration::kFirstHz : 2.4e9)
        .add_coerced_subscriber([this, name](double) { calibration_.tuned(name == "rx"); });
    add_frontend_sensors(*_tree, front / "sensors", *board_, name, side);
    _tree->create<uhd::meta_range_t>(front / "gains/PGA/range").set(gains);
    _tree->create<double>(front / "gains/PGA/value")
        .set_coercer([&side, gains](double db) { return side.gain_db = gains.clip(db, true); })
        .set(0);
    _tree->create<Strings>(front / "antenna/options").set(antennas);
    _tree->create<std::string>(front / "antenna/value")
        .set_coercer([&side, antennas](const std::string& antenna) {
          if (std::find(antennas.begin(), antennas.end(), antenna) == antennas.end()) {
            throw uhd::value_error("there is no antenna " + antenna);
          }
          side.antenna = antenna.back();
          return antenna;
        })
        .set(antennas.front());
  }

  void add_receive_controls() {
    _tree->create<uhd::stream_cmd_t>(root_ / "rx_dsps/0/stream_cmd")
        .add_coerced_subscriber([this](const uhd::stream_cmd_t& command) {
          if (const auto receiver = receiver_.lock()) receiver->issue_stream_cmd(command);
        });
    // They change nothing in the emulated hardware, but a trace shows how a driver left them.
    const fs_path front = root_ / "dboards/A/rx_frontends/A";
    for (const std::string& control : board_->model.controls) {
      _tree->create<bool>(front / control / "enable")
          .set(control != "gain/agc")
          .add_coerced_subscriber([this, control](bool on) {
            board_->trace(control + (on ? " on" : " off"));
            if (control == "iq_balance") calibration_.set_iq_tracking(on);
          });
    }
    for (const std::string& control : board_->model.refused_controls) {
      _tree->create<bool>(front / control / "enable")
          .set(false)
          .add_desired_subscriber([control](bool) {
            throw uhd::not_implemented_error(control + " is not supported on this radio");
          });
    }
  }

  const fs_path root_{"/mboards/0"};
  const std::shared_ptr<Board> board_;
  const UsbBuffers usb_buffers_;
  Calibration calibration_{*board_};
  const std::shared_ptr<Events> events_ = std::make_shared<Events>();
  std::weak_ptr<Receiver> receiver_;
  double clock_ = 0;
  bool automatic_clock_ = false;
};

// Only a search for this type finds virtual radios, so none can be taken for a real one.
uhd::device_addrs_t find(const uhd::device_addr_t& hint) {
  const char* from_environment = std::getenv("RFPRINT_AIR");
  const std::string air = hint.get("air", from_environment == nullptr ? "" : from_environment);
  uhd::device_addrs_t found;
  if (hint.get("type", "") != "rfprint" || air.empty()) return found;

  std::istringstream radios(AirLink(air, 0).call(Op::kList).body);
  std::string serial, product;
  for (int index = 0; radios >> serial >> product; index++) {
    if (hint.get("serial", serial) != serial) continue;
    uhd::device_addr_t address("type=rfprint");
    address["serial"] = serial;
    address["product"] = product;
    address["index"] = std::to_string(index);
    address["air"] = air;
    found.push_back(address);
  }
  return found;
}

uhd::device::sptr make(const uhd::device_addr_t& args) {
  return std::make_shared<VirtualUsrp>(args);
}

UHD_STATIC_BLOCK(register_virtual_usrp) {
  uhd::device::register_device(&find, &make, uhd::device::USRP);
}

}  // namespace
}  // namespace rfprint
