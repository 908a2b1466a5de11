// The point of an index: alpha(u) = omega^bitreverse64(u), where omega has order 2^64.
//
// The bit reversal makes the first 2^t indexes the 2^t-th roots of unity, and every aligned run of
// 2^t indexes a coset of them. alpha is multiplicative over disjoint bits, and alpha(2u)^2 =
// alpha(u).
#pragma once

#include <optional>

#include "math/field.h"

namespace war {

Fp point_of(uint64_t index);

// The discrete logarithm; nothing if `point` is not a 2^64-th root of unity.
std::optional<uint64_t> index_of(Fp point);

}  // namespace war
