#include "math/ring_inverse.h"

#include <memory>

#include "math/ring_kernels.h"

namespace war {
namespace {

struct Scratch : Hosted {
  RingElement sums;
  RingCoefficients twisted;
};

// Coefficient i is psi^-i / n times the sum of v_s * psi^(-2is). The forward transform of the
// v_s * psi^-s has that sum in slot -i, so no second kernel is needed.
template <size_t kPrime>
void invert(const RingElement& element, std::span<int32_t, kRingDegree> out) {
  constexpr uint64_t kQ = kRingPrimes[kPrime];
  constexpr uint64_t kInverseDegree = kQ - (kQ - 1) / kRingDegree;
  // psi^-i = -psi^(n - i).
  static constexpr std::array<uint32_t, kRingDegree> kTwist = [] {
    std::array<uint32_t, kRingDegree> twist{1};
    uint64_t power = kQ - 1;
    for (size_t i = kRingDegree - 1; i > 0; --i)
      twist[i] = static_cast<uint32_t>(power = power * kRingRoots[kPrime] % kQ);
    return twist;
  }();
  const auto scratch = std::make_unique<Scratch>();
  for (size_t s = 0; s < kRingDegree; ++s) {
    scratch->twisted.set(
        s, uint64_t{element.residues[kRingPrimes.size() * s + kPrime]} * kTwist[s] % kQ);
  }
  ring_transform(scratch->twisted, scratch->sums);
  for (size_t i = 0; i < kRingDegree; ++i) {
    const uint64_t sum =
        scratch->sums.residues[kRingPrimes.size() * ((kRingDegree - i) % kRingDegree) + kPrime];
    const uint64_t value = sum * kTwist[i] % kQ * kInverseDegree % kQ;
    out[i] = static_cast<int32_t>(value) - (value > kQ / 2 ? static_cast<int32_t>(kQ) : 0);
  }
}

}  // namespace

void ring_coefficients(const RingElement& element, size_t prime,
                       std::span<int32_t, kRingDegree> out) {
  constexpr std::array kByPrime{invert<0>, invert<1>, invert<2>, invert<3>};
  kByPrime.at(prime)(element, out);
}

}  // namespace war
