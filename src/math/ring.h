// The ring of the lattice hashes: Z_q[X] / (X^4096 + 1), with q a product of four 27-bit primes.
//
// q < 2^108 is the 128-bit limit for this degree, a Gaussian secret and sigma = 3.19 in the 2024
// Security Guidelines for Implementing Homomorphic Encryption. Each prime is 1 modulo 8192, and 32
// times it fits a 32-bit lane, which leaves room for lazy reduction.
#pragma once

#include <array>
#include <span>

#include "support/bytes.h"
#include "support/integers.h"

namespace war {

inline constexpr unsigned kRingLog2 = 12;
inline constexpr size_t kRingDegree = size_t{1} << kRingLog2;
inline constexpr unsigned kResidueBits = 27;
inline constexpr std::array<uint32_t, 4> kRingPrimes{134176769, 134111233, 134012929, 133963777};
// psi: the least primitive 8192nd root of unity modulo each prime.
inline constexpr std::array<uint32_t, 4> kRingRoots{24149, 3856, 7470, 3857};
inline constexpr UInt128 kRingModulus =
    UInt128{kRingPrimes[0]} * kRingPrimes[1] * kRingPrimes[2] * kRingPrimes[3];
inline constexpr size_t kRingResidues = kRingDegree * kRingPrimes.size();
inline constexpr size_t kPackedRingBytes = kRingResidues * kResidueBits / 8;

using Residues = std::array<uint32_t, kRingResidues>;

// An element in NTT form: residue 4s + i is its value at psi^(2s+1) modulo prime i, fully reduced.
struct alignas(64) RingElement {
  Residues residues{};

  bool is_zero() const;
  friend bool operator==(const RingElement&, const RingElement&) = default;
};

// An element prepared for multiplying by: its NTT form times 2^32, for Montgomery reduction.
struct alignas(64) RingMultiplier {
  Residues residues;
};

// The polynomial c0 + c1 * Y over the ring, prepared for multiplying by.
using Ciphertext = std::array<RingMultiplier, 2>;

// An integer polynomial on its way into the ring, laid out for the transform.
class RingCoefficients {
 public:
  // A coefficient is a few balanced digits. Each digit position is a plane.
  static constexpr unsigned kDigitBits = 30;
  static constexpr size_t kMaxPlanes = 4;

  // Each position is set at most once between clears. |value| < 2^118.
  void set(size_t position, Int128 value) {
    const size_t slot = kSlots[position];
    if (fits_int64(value)) [[likely]] {
      const auto word = static_cast<int64_t>(value);
      const int64_t low = balanced_digit(word, kDigitBits);
      digits_[slot] = static_cast<int32_t>(low);
      if (low == word) return;
      const int64_t high = (word >> kDigitBits) + (low < 0 ? 1 : 0);
      if (high == balanced_digit(high, kDigitBits) && planes_ >= 2) {
        digits_[kRingDegree + slot] = static_cast<int32_t>(high);
        return;
      }
    }
    for (size_t plane = 0; value != 0; ++plane) {
      const int64_t digit = balanced_digit(value, kDigitBits);
      digits_[plane * kRingDegree + slot] = static_cast<int32_t>(digit);
      value = (value - digit) >> kDigitBits;
      planes_ = std::max(planes_, plane + 1);
    }
  }

  void clear();
  size_t planes() const { return planes_; }
  const int32_t* digits() const { return digits_.data(); }

 private:
  // Positions i, i + 1024, i + 2048 and i + 3072 are neighbours, in bit-reversed order of i.
  static const std::array<uint16_t, kRingDegree> kSlots;

  std::array<int32_t, kMaxPlanes * kRingDegree> digits_{};
  size_t planes_ = 1;
};

// The residues in order, 27 bits each, as one little-endian bit string.
void write_ring_element(const RingElement& element, ByteWriter& out);
void read_ring_element(ByteReader& in, RingElement& element);

// Fills `element` from 32-bit little-endian words by rejection: the low 27 bits of each word become
// the next residue if they are below its prime. Resumes at residue `filled` and returns the new
// count.
size_t sample_ring_element(ByteView words, RingElement& element, size_t filled);

}  // namespace war
