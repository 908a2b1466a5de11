// Many long dot products over Fp at once, in vector lanes. Elements are cut into five limbs of 26
// bits, whose products are summed without carries and reduced once.
#pragma once

#include <span>

#include "math/field.h"

namespace war {

class LimbProducts {
 public:
  static constexpr size_t kColumns = 32;
  // A sum of limb products has up to five for each row, each below 2^52.
  static constexpr size_t kMaxRows = 512;

  // False on CPUs with fewer than four 64-bit lanes, where dot() is faster.
  static bool available();

  // `columns` is kColumns vectors of equal length, one after another.
  explicit LimbProducts(std::span<const Fp> columns);

  // Adds the dot product of `vector` and column j to sums[j].
  void add(std::span<const Fp> vector, std::span<Fp> sums);

 private:
  // By row, limb and column; and by row and limb.
  Vector<uint32_t> table_;
  Vector<uint32_t> vector_;
};

}  // namespace war
