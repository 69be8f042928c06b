// Preloaded into a test's JVM, this counts the C++ objects that are alive. The JVM has an allocator
// of its own, so the count is that of libuhd and the module, every handle of the C API included.
#include <atomic>
#include <cstdlib>
#include <new>

#pragma GCC visibility push(default)

static std::atomic<long> alive{0};

extern "C" long live_allocations() { return alive; }

void* operator new(std::size_t size) {
  void* memory = std::malloc(size == 0 ? 1 : size);
  if (memory == nullptr) throw std::bad_alloc();
  alive++;
  return memory;
}

void operator delete(void* memory) noexcept {
  if (memory != nullptr) alive--;
  std::free(memory);
}

void operator delete(void* memory, std::size_t) noexcept { operator delete(memory); }
