// A C interface to GNU Radio, which has only a C++ one. Shim.java is the other end.
#pragma once

#include <gnuradio/top_block.h>

#include <string>
#include <vector>

namespace rfprint {

using Numbers = std::vector<double>;

// What a command gives back.
struct Result {
  Numbers numbers;
  std::string text;
};

// Makes a block of a kind that Block.java names.
gr::basic_block_sptr make_block(const std::string& kind, const Numbers& numbers,
                                const std::string& text);

// Carries out a command on one of gr-uhd's blocks.
Result command_usrp(const gr::basic_block_sptr& block, const std::string& command,
                    const Numbers& numbers, const std::string& text);

template <typename T>
std::shared_ptr<T> as(const gr::basic_block_sptr& block) {
  auto cast = std::dynamic_pointer_cast<T>(block);
  if (!cast) throw std::invalid_argument("the block " + block->name() + " cannot do that");
  return cast;
}

}  // namespace rfprint
