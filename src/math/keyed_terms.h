// Terms of a vector whose coordinates are named by byte strings. The keys share one allocation.
#pragma once

#include <array>

#include "support/bytes.h"

namespace war {

class KeyedTerms {
 public:
  // The keys together must stay below this.
  static constexpr size_t kMaxKeyBytes = size_t{1} << 31;

  void add(ByteView key, Int128 value);
  // The same for a key of fixed size, when it is not full().
  template <size_t kSize>
  void add_in_place(const std::array<uint8_t, kSize>& key, Int128 value) {
    static_assert(kSize >= sizeof(uint64_t));
    slots_.push_back({value, load_big_word(key.data()), static_cast<uint32_t>(used_), kSize});
    std::memcpy(&keys_[used_], key.data(), kSize);
    used_ += kSize;
  }
  void append(const KeyedTerms& other);
  void multiply(Int128 factor);
  // Sorts by the keys' bytes, sums the terms of each key and drops the zeros.
  void normalize();
  // Keeps the memory.
  void clear();

  size_t size() const { return slots_.size(); }
  bool empty() const { return slots_.empty(); }
  ByteView key(size_t term) const { return key_of(slots_[term]); }
  Int128 value(size_t term) const { return slots_[term].value; }

  // Whether adding a key of this size would allocate, which doubles the memory.
  bool full(size_t key_bytes) const {
    return slots_.size() == slots_.capacity() || used_ + key_bytes > keys_.size();
  }
  size_t memory_bytes() const { return keys_.capacity() + slots_.capacity() * sizeof(Slot); }

 private:
  struct Slot {
    Int128 value;
    // The key's first eight bytes, big-endian, which decide most comparisons.
    uint64_t prefix;
    uint32_t offset;
    uint32_t size;
  };

  ByteView key_of(const Slot& slot) const { return {keys_.data() + slot.offset, slot.size}; }

  // The first `used_` bytes hold keys.
  Bytes keys_;
  size_t used_ = 0;
  Vector<Slot> slots_;
};

}  // namespace war
