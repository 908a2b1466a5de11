// How the rlwe hash cuts a block number into a path of digits, and what a path costs.
#pragma once

#include <array>

#include "math/ring.h"

namespace war::rlwe {

inline constexpr unsigned kMinDepth = 2;
inline constexpr unsigned kMaxDepth = 7;

// The digits of a block number, lowest first. Every block uses the first two, so they are short
// enough for their ciphertexts to stay cached.
inline constexpr std::array<unsigned, kMaxDepth> kDigitBits{6, 6, 8, 8, 8, 8, 8};

// The proof draws noise polynomials f until the l2 norm is at most 420 and |f| is at most 1280 at
// every complex root of X^4096 + 1. With sigma = 3.19 nearly nine draws in ten pass.
inline constexpr unsigned kNoiseNorm = 420;
inline constexpr unsigned kNoisePeak = 1280;

// A bound on every coefficient of a product of `depth` noise polynomials: Cauchy-Schwarz on one
// factor and the rest, whose l2 norm each further factor multiplies by at most its peak.
constexpr UInt128 noise_bound(unsigned depth) {
  UInt128 bound = UInt128{kNoiseNorm} * kNoiseNorm;
  for (unsigned factors = 2; factors < depth; ++factors) bound *= kNoisePeak;
  return bound;
}

constexpr unsigned digit_shift(unsigned level) {
  unsigned shift = 0;
  for (unsigned below = 0; below < level; ++below) shift += kDigitBits[below];
  return shift;
}

// The depth of the indexes of this width.
constexpr unsigned depth_for(unsigned width) {
  unsigned depth = kMinDepth;
  while (kRingLog2 + digit_shift(depth) < width) ++depth;
  return depth;
}

constexpr unsigned depth_of(uint64_t block) {
  return depth_for(kRingLog2 + static_cast<unsigned>(std::bit_width(block)));
}

// The hash key lists the ciphertexts level by level.
constexpr size_t ciphertexts_below(unsigned level) {
  size_t count = 0;
  for (unsigned below = 0; below < level; ++below) count += size_t{1} << kDigitBits[below];
  return count;
}

constexpr size_t ciphertext_of(uint64_t block, unsigned level) {
  return ciphertexts_below(level) +
         (block >> digit_shift(level)) % (size_t{1} << kDigitBits[level]);
}

}  // namespace war::rlwe
