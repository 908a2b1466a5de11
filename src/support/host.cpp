#include "support/host.h"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace war {
namespace {

constexpr size_t kDefaultBufferBytes = size_t{4} << 20;

}  // namespace

Host& host() {
  static constinit Host current{
      .allocate = [](size_t bytes) { return std::malloc(bytes); },
      .release = [](void* memory) { std::free(memory); },
      .poll = [] {},
      .buffer_may_grow = [](size_t buffer_bytes,
                            size_t /*sketch_bytes*/) { return buffer_bytes < kDefaultBufferBytes; },
      .notice_scattered_keys = [] {},
  };
  return current;
}

// The host's own pointer is kept in the word before the aligned one.
void* allocate(size_t bytes, size_t alignment) {
  alignment = std::max(alignment, alignof(void*));
  auto* start = static_cast<std::byte*>(host().allocate(bytes + alignment));
  if (start == nullptr) throw std::bad_alloc();
  void* aligned = start + (alignment - reinterpret_cast<uintptr_t>(start) % alignment);
  static_cast<void**>(aligned)[-1] = start;
  return aligned;
}

void release(void* memory) noexcept {
  if (memory != nullptr) host().release(static_cast<void**>(memory)[-1]);
}

}  // namespace war
