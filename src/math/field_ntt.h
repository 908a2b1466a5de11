// Number-theoretic transforms over Fp, in place. Lengths are powers of two.
//
// Values are in index order: for length n, slot t of run r belongs to the point alpha(r * n + t).
// Runs 0 and 1 together are therefore the transform of length 2n.
#pragma once

#include <span>

#include "math/field.h"

namespace war {

// Coefficients to values.
void ntt_evaluate(std::span<Fp> data, size_t run = 0);

// The transpose: weights w_t to the sums of w_t * alpha(r * n + t)^j, for j < n.
void ntt_power_sums(std::span<Fp> data, size_t run = 0);

// Values on run 0 to coefficients.
void ntt_interpolate(std::span<Fp> data);

}  // namespace war
