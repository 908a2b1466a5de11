// Ring arithmetic on the widest vectors that the CPU has, chosen at run time.
#pragma once

#include <span>

#include "math/ring.h"

namespace war {

void ring_transform(const RingCoefficients& coefficients, RingElement& out);
void ring_add(RingElement& sum, const RingElement& addend);
void ring_scale(RingElement& element, Int128 factor);
void ring_prepare(const RingElement& element, RingMultiplier& out);

// One step of Horner's rule on a polynomial in Y over the ring: multiply by `factor`, then add
// `addend`, which is null or has as many coefficients as the product.
struct HornerStep {
  const Ciphertext* factor;
  const RingElement* addend;
};

inline constexpr size_t kMaxHornerSteps = 7;

// Starts from the constant `start`, takes 1 to 7 steps, and writes the steps.size() + 1
// coefficients to `out`, which may be the last step's addend. The products in between never leave
// the cache.
void ring_horner(const RingElement& start, std::span<const HornerStep> steps, RingElement* out);

}  // namespace war
