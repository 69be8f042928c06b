// A B2xx submits all its receive buffers when it opens, and Linux limits their sum over all radios.
#pragma once

#include <atomic>
#include <cstdint>
#include <uhd/exception.hpp>
#include <uhd/types/device_addr.hpp>

namespace rfprint {

class UsbBuffers {
 public:
  // Only radios that are given a limit count, so that a virtual lab can be of any size.
  UsbBuffers(const uhd::device_addr_t& args, bool on_usb) {
    if (!on_usb || !args.has_key("usbfs_memory_mb")) return;
    const int64_t limit = args.cast<int64_t>("usbfs_memory_mb", 0) << 20;
    bytes_ = args.cast<int64_t>("num_recv_frames", 16) * kFrameBytes + kControlBytes;
    if ((submitted_ += bytes_) > limit) {
      submitted_ -= bytes_;
      throw uhd::usb_error(-11, "usb rx6 submit failed: LIBUSB_ERROR_NO_MEM");
    }
  }

  UsbBuffers(const UsbBuffers&) = delete;
  UsbBuffers& operator=(const UsbBuffers&) = delete;
  ~UsbBuffers() { submitted_ -= bytes_; }

 private:
  static constexpr int64_t kFrameBytes = 8192;
  static constexpr int64_t kControlBytes = 16384;

  static inline std::atomic<int64_t> submitted_{0};
  int64_t bytes_ = 0;
};

}  // namespace rfprint
