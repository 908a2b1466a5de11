// The inner loop of the sis hash.
#pragma once

#include <span>

#include "support/crypto.h"

namespace war {

// Adds `weight` times the AES-256-CTR stream of `seed`, as little-endian words. The number of words
// is a multiple of 256 and below 2^17.
void add_sis_column(const Hash256& seed, uint64_t weight, std::span<uint64_t> words);

}  // namespace war
