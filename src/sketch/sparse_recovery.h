// Sparse recovery: decode the syndrome, then verify against the digest.
#pragma once

#include "recovery/sparse_decoder.h"
#include "sketch/verifier.h"

namespace war {

// `terms_at` completes a candidate from its points and the lanes, or gives nothing.
template <class Terms>
std::optional<Verified<Terms>> decode_and_verify(
    const Sketch& sketch, size_t capacity,
    std::optional<Terms> (*terms_at)(std::span<const Fp>, const Lanes&)) {
  const Lanes& lanes = sketch.compact->lanes();
  SparseDecoder decoder(lanes[0], capacity);
  while (const std::optional<Vector<Fp>> points = decoder.next_points()) {
    std::optional<Terms> candidate = terms_at(*points, lanes);
    if (!candidate) continue;
    Verifier verifier(sketch);
    verifier.add(*candidate);
    if (auto verified = std::move(verifier).conclude(std::move(*candidate))) return verified;
  }
  return std::nullopt;
}

// The nonzero entries other than the NULL key's, in order and at the sketch's scale. Nothing if,
// with the NULL key's, there are more than the capacity.
std::optional<Verified<Entries>> recover_sparse(const Sketch& sketch);
// The same for wide keys.
std::optional<Verified<KeyedTerms>> recover_wide(const Sketch& sketch);

// How many entries recovery finds, the NULL key's included.
std::optional<size_t> count_recovered(const Sketch& sketch);

// How many keys have a nonzero total: the paper's L0 estimate.
struct DistinctCount {
  uint64_t lower;
  uint64_t upper;
  // The geometric mean of the bounds, which has the least worst-case ratio to the truth.
  uint64_t estimate;
  bool exact;
};

DistinctCount count_distinct(const Sketch& sketch);

}  // namespace war
