// The sizes and the noise bound of the gsw hash.
#pragma once

#include "digest/rlwe_layout.h"

namespace war::gsw {

// The gadget cuts each residue, taken in (-q/2, q/2), into a balanced low digit and a high digit.
inline constexpr unsigned kDigitBits = 14;
inline constexpr unsigned kLowDigitBound = 1U << 13;
inline constexpr unsigned kHighDigitBound = 1U << 12;

// A GSW ciphertext has a row for each of two components, four primes and two digits.
inline constexpr size_t kRows = 2 * kRingPrimes.size() * 2;

// One ciphertext for each bit of the block number.
constexpr unsigned levels_for(unsigned index_width) { return index_width - kRingLog2; }
inline constexpr unsigned kMaxLevels = levels_for(64);

// An external product adds digit * noise for each row. By Cauchy-Schwarz a coefficient of that is
// at most sqrt(4096) times the digit's bound times the noise's norm. The 1 is the message.
inline constexpr UInt128 kNoiseBound = 1 + UInt128{kMaxLevels} * (kRows / 2) *
                                               (kLowDigitBound + kHighDigitBound) * 64 *
                                               rlwe::kNoiseNorm;

}  // namespace war::gsw
