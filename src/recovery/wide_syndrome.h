// The syndrome of a sparse vector whose keys are byte strings.
//
// A key's point is its hash, which says nothing of the key. So beside lane 0, the usual power sums,
// lane c + 1 sums weight * chunk c of the key * point^j. Two keys with one point take 2^63 work to
// find, and make decoding fail; the digest covers whole keys, so they never give a wrong answer.
#pragma once

#include <optional>

#include "math/field.h"
#include "math/keyed_terms.h"

namespace war {

inline constexpr size_t kChunkBytes = 15;

// A key ends with a byte of 1, so that its own trailing zeros are kept.
constexpr size_t chunks_of(size_t key_bytes) { return key_bytes / kChunkBytes + 1; }

// Adds lanes of `capacity` sums as longer keys need them.
void add_wide_terms(const KeyedTerms& terms, size_t capacity, Lanes& lanes);

// The terms at these points, normalized; nothing if the lanes spell no keys there.
std::optional<KeyedTerms> wide_terms_at(std::span<const Fp> points, const Lanes& lanes);

}  // namespace war
