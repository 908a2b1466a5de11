// From NTT form back to coefficients.
#pragma once

#include "math/ring.h"

namespace war {

// The coefficients modulo one of the primes, each in (-prime/2, prime/2).
void ring_coefficients(const RingElement& element, size_t prime,
                       std::span<int32_t, kRingDegree> out);

}  // namespace war
