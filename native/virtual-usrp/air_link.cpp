#include "air_link.hpp"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <uhd/exception.hpp>

namespace rfprint {
namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the air's messages are little-endian");

struct __attribute__((packed)) Request {
  int32_t length;  // of all that follows it
  Op op;
  int32_t radio;
  int32_t second_antenna;
  double frequency_hz;
  double gain_db;
  double rate_hz;
  int64_t time;
  int32_t count;
};

enum class Status : int32_t { kDone, kLate, kRefused };

struct __attribute__((packed)) Response {
  int32_t length;
  Status status;
  int64_t time;
};

}  // namespace

Samples Answer::samples() const {
  Samples samples(body.size() / sizeof(Samples::value_type));
  body.copy(reinterpret_cast<char*>(samples.data()), samples.size() * sizeof(Samples::value_type));
  return samples;
}

AirLink::AirLink(const std::string& path, int radio)
    : radio_(radio), socket_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_un address{};
  address.sun_family = AF_UNIX;
  path.copy(address.sun_path, sizeof(address.sun_path) - 1);
  if (socket_ < 0 || ::connect(socket_, reinterpret_cast<sockaddr*>(&address), sizeof(address))) {
    const std::string reason = std::strerror(errno);
    ::close(socket_);
    throw uhd::io_error("no emulated air at " + path + " (" + reason + "); run `rfprint lab`");
  }
}

AirLink::~AirLink() { ::close(socket_); }

Answer AirLink::call(Op op, const Tuning& tuning, int64_t time, int32_t count,
                     const Samples& samples) {
  const std::lock_guard<std::mutex> lock(mutex_);
  const size_t bytes = samples.size() * sizeof(Samples::value_type);
  const Request request{static_cast<int32_t>(sizeof(Request) - sizeof(int32_t) + bytes),
                        op,
                        radio_,
                        tuning.second_antenna,
                        tuning.frequency_hz,
                        tuning.gain_db,
                        tuning.rate_hz,
                        time,
                        count};
  write(&request, sizeof(request));
  write(samples.data(), bytes);

  Response response{};
  read(&response, sizeof(response));
  Answer answer{response.status == Status::kLate, response.time,
                std::string(response.length + sizeof(int32_t) - sizeof(Response), '\0')};
  read(answer.body.data(), answer.body.size());
  if (response.status == Status::kRefused) throw uhd::runtime_error(answer.body);
  return answer;
}

void AirLink::cut() { ::shutdown(socket_, SHUT_RDWR); }

void AirLink::write(const void* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t count =
        ::send(socket_, static_cast<const char*>(bytes) + done, size - done, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) throw uhd::io_error("the device is not connected");
    done += count > 0 ? count : 0;
  }
}

void AirLink::read(void* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t count = ::recv(socket_, static_cast<char*>(bytes) + done, size - done, 0);
    if (count == 0 || (count < 0 && errno != EINTR)) {
      throw uhd::io_error("the device is not connected");
    }
    done += count > 0 ? count : 0;
  }
}

}  // namespace rfprint
