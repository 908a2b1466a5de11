// Hash keys: lists of uniformly random ciphertexts, each a pair of ring elements. They are public.
#pragma once

#include <array>
#include <functional>

#include "digest/scheme.h"
#include "math/ring.h"

namespace war {

using RingPair = std::array<RingElement, 2>;

// Where sampled keys are kept. Both functions throw if the key is missing or damaged, and by
// default every key is missing.
struct KeyStore {
  void (*require)(const HashSpec& hash);
  void (*load)(const HashSpec& hash, size_t number, RingPair& out);
};
KeyStore& key_store();

// Called before hashing, so that a missing key is an error whether or not it is still cached.
void require_key(const HashSpec& hash);
void load_ciphertext(const HashSpec& hash, size_t number, RingPair& out);

[[noreturn]] void reject_missing_key(const HashSpec& hash);

// A uniform pair, by rejection from a stream of bytes. It reads no more than it uses.
void sample_ring_pair(const std::function<void(std::span<uint8_t>)>& read, RingPair& out);

}  // namespace war
