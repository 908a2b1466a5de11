// Hash keys: lists of uniformly random ciphertexts, each a pair of ring elements. They are public.
#pragma once

#include <array>

#include "digest/scheme.h"
#include "math/ring.h"

namespace war {

using RingPair = std::array<RingElement, 2>;

// Supplies ciphertext `number` of a key other than the built-in one, or throws. The default throws.
using KeyStore = void (*)(const HashSpec& hash, size_t number, RingPair& out);
KeyStore& key_store();

void load_ciphertext(const HashSpec& hash, size_t number, RingPair& out);

}  // namespace war
