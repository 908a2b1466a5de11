#include "math/ring_tables.h"

namespace war {
namespace {

constexpr uint32_t lane_prime(size_t lane) { return kRingPrimes[lane % kRingPrimes.size()]; }

uint32_t multiply_mod(uint32_t a, uint32_t b, uint32_t q) {
  return static_cast<uint32_t>(uint64_t{a} * b % q);
}

uint32_t power_mod(uint32_t base, size_t exponent, uint32_t q) {
  uint32_t result = 1;
  for (; exponent != 0; exponent >>= 1, base = multiply_mod(base, base, q)) {
    if ((exponent & 1) != 0) result = multiply_mod(result, base, q);
  }
  return result;
}

// Newton's iteration doubles the three bits in which q is its own inverse.
uint32_t inverse_mod_word(uint32_t q) {
  uint32_t inverse = q;
  for (int i = 0; i < 4; ++i) inverse *= 2 - q * inverse;
  return inverse;
}

}  // namespace

void ShoupFactor::set(size_t lane, uint32_t value) {
  factor.lanes[lane] = value;
  quotient.lanes[lane] = static_cast<uint32_t>((uint64_t{value} << 32) / lane_prime(lane));
}

RingTables::RingTables() : prime(), negated_inverse(), fold(), twiddle() {
  for (size_t lane = 0; lane < kRowLanes; ++lane) {
    const uint32_t q = lane_prime(lane);
    const uint32_t psi = kRingRoots[lane % kRingPrimes.size()];
    const uint32_t first_root = power_mod(psi, 2 * (lane / kRingPrimes.size()) + 1, q);
    prime.lanes[lane] = q;
    negated_inverse.lanes[lane] = 0 - inverse_mod_word(q);
    for (size_t plane = 0; plane < fold.size(); ++plane) {
      const uint32_t place = power_mod(2, RingCoefficients::kDigitBits * plane + 32, q);
      for (size_t m = 0; m < 4; ++m) {
        fold[plane][m].lanes[lane] =
            multiply_mod(place, power_mod(first_root, kRingRows * m, q), q);
      }
    }
    for (size_t half = 1; half < kRingRows; half *= 2) {
      const size_t stride = kRingRows / (2 * half);
      const uint32_t step = power_mod(psi, 8 * stride, q);
      uint32_t root = power_mod(first_root, stride, q);
      for (size_t j = 0; j < half; ++j, root = multiply_mod(root, step, q)) {
        twiddle[half + j].set(lane, root);
      }
    }
  }
}

const RingTables& ring_tables() {
  static const RingTables tables;
  return tables;
}

ShoupFactor shoup_factor(Int128 value) {
  ShoupFactor result{};
  for (size_t lane = 0; lane < kRowLanes; ++lane) {
    const Int128 q = lane_prime(lane);
    result.set(lane, static_cast<uint32_t>((value % q + q) % q));
  }
  return result;
}

}  // namespace war
