// Decodes one fold: a matrix of low rank over Fp, in O(r * n * m) time and O(r * (n + m)) memory.
#pragma once

#include <optional>

#include "math/field.h"
#include "recovery/fold.h"

namespace war {

// A matrix as left * transpose(right). Both have `stride` columns, of which `rank` are in use.
struct FieldFactors {
  size_t stride;
  size_t rank;
  Vector<Fp> left;
  Vector<Fp> right;

  std::span<const Fp> row(size_t i) const { return {&left[i * stride], rank}; }
  std::span<const Fp> column(size_t j) const { return {&right[j * stride], rank}; }
  Fp at(size_t i, size_t j) const { return dot(row(i), column(j)); }
};

// If the lanes are those of a matrix of at most the fold's rank, that matrix. Otherwise nothing or
// garbage.
std::optional<FieldFactors> decode_matrix(const Fold& fold, std::span<const Vector<Fp>> lanes);

}  // namespace war
