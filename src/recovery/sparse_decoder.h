// Decodes power sums. What comes out is only a candidate: sums are easy to forge.
#pragma once

#include <optional>

#include "math/term.h"
#include "recovery/berlekamp_massey.h"

namespace war {

// Tries prefixes of doubling length, so the time follows the number of points, not the capacity.
class SparseDecoder {
 public:
  // `sums` has at least 2 * capacity + 2 elements and outlives the decoder.
  SparseDecoder(std::span<const Fp> sums, size_t capacity) : sums_(sums), capacity_(capacity) {}

  // The next set of at most `capacity` points that explains a prefix with two sums to spare. If
  // the sums are those of such a set, it is among the results.
  std::optional<Vector<Fp>> next_points();

 private:
  std::span<const Fp> sums_;
  size_t capacity_;
  BerlekampMassey recurrence_;
  std::optional<size_t> tried_order_;
};

// The terms with these points and sums, by ascending index; nothing if a point has no index.
std::optional<Vector<Term>> terms_at(std::span<const Fp> points, std::span<const Fp> sums);

}  // namespace war
