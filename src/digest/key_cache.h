// A bounded cache of prepared ciphertexts, which drops the least recently used.
#pragma once

#include <cstdlib>
#include <memory>
#include <vector>

#include "digest/hash_key.h"

namespace war {

// It lives as long as the process, on the ordinary heap. A key's id is its content, so nothing in
// it can go stale.
class KeyCache {
 public:
  explicit KeyCache(size_t capacity);

  // The reference lasts until `capacity` other ciphertexts have been asked for.
  const Ciphertext& get(const HashSpec& hash, size_t number);

 private:
  struct Slot {
    HashSpec hash;
    size_t number;
    uint64_t last_use;
    Ciphertext* ciphertext;
  };

  size_t capacity_;
  uint64_t clock_ = 0;
  std::vector<Slot> slots_;
  std::unique_ptr<Ciphertext, decltype(&std::free)> storage_;
  std::unique_ptr<RingPair> loaded_;
};

}  // namespace war
