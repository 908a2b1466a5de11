// Decodes the power sums of a vector that is sparse apart from some known places.
#pragma once

#include <optional>

#include "math/polynomial.h"

namespace war {

struct PlacedValue {
  size_t place;
  Fp value;
};

// `points` has one point for each place. If the vector is zero outside the `erasures` and e other
// places, and erasures + 2e is at most the number of sums, the result has all its nonzero values.
// With no more places than sums, any vector is decoded. Otherwise the result is nothing or garbage.
std::optional<Vector<PlacedValue>> decode_with_erasures(std::span<const Fp> sums,
                                                        std::span<const Fp> points,
                                                        Vector<size_t> erasures);

}  // namespace war
