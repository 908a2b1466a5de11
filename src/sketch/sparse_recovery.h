// Sparse recovery: decode the syndrome, then verify against the digest.
#pragma once

#include "sketch/verifier.h"

namespace war {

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
