// What the library asks of the program that it runs in: memory, and a chance to cancel.
//
// Everything that belongs to a sketch is allocated through the host, so a host may drop a sketch by
// dropping its memory, without running a destructor. Only bounded per-process tables use the
// ordinary heap. The library is single-threaded, as a PostgreSQL backend is.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace war {

struct Host {
  // Returns memory aligned for a pointer, or null if there is none.
  void* (*allocate)(size_t bytes);
  void (*release)(void* memory);
  // Throws to cancel the computation.
  void (*poll)();
  // Whether a buffer of `buffer_bytes`, feeding a sketch of `sketch_bytes`, may grow further.
  bool (*buffer_may_grow)(size_t buffer_bytes, size_t sketch_bytes);
  // The FHE hash is spending its time on scattered keys.
  void (*notice_scattered_keys)();
};

// The default host uses malloc, never cancels and allows buffers of 4 MB.
Host& host();

// Every loop that can run for more than a few milliseconds calls this.
inline void poll() { host().poll(); }

// A comparison that polls now and then: a large work_mem holds millions of things to sort.
template <class Compare>
auto cancellable(Compare compare) {
  return [compare](const auto& a, const auto& b) {
    static uint32_t comparisons = 0;
    if (++comparisons % (1U << 16) == 0) poll();
    return compare(a, b);
  };
}

void* allocate(size_t bytes, size_t alignment);
void release(void* memory) noexcept;

template <class T>
struct Allocator {
  using value_type = T;

  Allocator() = default;
  template <class Other>
  Allocator(const Allocator<Other>& /*other*/) {}

  T* allocate(size_t count) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer.
    return static_cast<T*>(war::allocate(count * sizeof(T), alignof(T)));
  }
  void deallocate(T* memory, size_t /*count*/) noexcept { release(memory); }
  friend bool operator==(const Allocator&, const Allocator&) = default;
};

template <class T>
using Vector = std::vector<T, Allocator<T>>;

// Grows to just under a power of two in bytes, which PostgreSQL rounds requests up to, and skips
// the smallest sizes, which a great many small groups would all leave behind at once.
template <class T>
void append_tightly(Vector<T>& list, const std::type_identity_t<T>& element) {
  if (list.size() == list.capacity()) list.reserve(std::max<size_t>(15, 2 * list.size() + 1));
  list.push_back(element);
}

// A base class that puts `new` and `std::make_unique` on the host's memory.
struct Hosted {
  static void* operator new(size_t bytes) { return allocate(bytes, alignof(std::max_align_t)); }
  static void* operator new(size_t bytes, std::align_val_t alignment) {
    return allocate(bytes, static_cast<size_t>(alignment));
  }
  static void operator delete(void* memory) { release(memory); }
  static void operator delete(void* memory, std::align_val_t /*alignment*/) { release(memory); }
};

// A hosted base for interfaces, which are held by pointer and never copied.
class Interface : public Hosted {
 public:
  Interface() = default;
  Interface(const Interface&) = delete;
  Interface& operator=(const Interface&) = delete;
  virtual ~Interface() = default;
};

}  // namespace war
