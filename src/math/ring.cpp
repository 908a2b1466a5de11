#include "math/ring.h"

#include <algorithm>

namespace war {
namespace {

constexpr uint32_t kResidueMask = (uint32_t{1} << kResidueBits) - 1;

// Eight residues fill 27 bytes exactly.
constexpr size_t kGroupResidues = 8;
constexpr size_t kGroupBytes = kResidueBits;

constexpr uint32_t prime_of(size_t residue) { return kRingPrimes[residue % kRingPrimes.size()]; }

}  // namespace

constinit const std::array<uint16_t, kRingDegree> RingCoefficients::kSlots = [] {
  std::array<uint16_t, kRingDegree> slots{};
  for (size_t i = 0; i < slots.size(); ++i) {
    slots[i] = static_cast<uint16_t>(4 * reverse_bits(i % 1024, 10) + i / 1024);
  }
  return slots;
}();

void RingCoefficients::clear() {
  std::fill_n(digits_.begin(), planes_ * kRingDegree, 0);
  planes_ = 1;
}

bool RingElement::is_zero() const {
  // All are zero if the first is and each equals the next, which memcmp checks on vectors.
  return residues[0] == 0 && std::equal(residues.begin() + 1, residues.end(), residues.begin());
}

void write_ring_element(const RingElement& element, ByteWriter& out) {
  uint8_t* to = out.extend(kPackedRingBytes).data();
  uint64_t pending = 0;
  unsigned bits = 0;
  for (const uint32_t residue : element.residues) {
    pending |= uint64_t{residue} << bits;
    bits += kResidueBits;
    if (bits >= 32) {
      store_little(to, static_cast<uint32_t>(pending));
      to += 4;
      pending >>= 32;
      bits -= 32;
    }
  }
}

void read_ring_element(ByteReader& in, RingElement& element) {
  const uint8_t* from = in.take(kPackedRingBytes).data();
  bool reduced = true;
  for (size_t group = 0; group < kRingResidues; group += kGroupResidues, from += kGroupBytes) {
#pragma GCC unroll 8
    for (size_t i = 0; i < kGroupResidues; ++i) {
      // The last load starts early, so as not to pass the group's end.
      const size_t byte = std::min(i * kResidueBits / 8, kGroupBytes - sizeof(uint64_t));
      const uint64_t bits = load_little<uint64_t>(from + byte) >> (i * kResidueBits - 8 * byte);
      const uint32_t residue = static_cast<uint32_t>(bits) & kResidueMask;
      element.residues[group + i] = residue;
      reduced &= residue < prime_of(i);
    }
  }
  in.require(reduced, "A ring element has a residue that is not below its prime.");
}

size_t sample_ring_element(ByteView words, RingElement& element, size_t filled) {
  for (size_t at = 0; at + 4 <= words.size() && filled < kRingResidues; at += 4) {
    const uint32_t residue = load_little<uint32_t>(words.data() + at) & kResidueMask;
    // The primes descend, and nearly every word is below all of them.
    if (residue < kRingPrimes.back() || residue < prime_of(filled)) [[likely]] {
      element.residues[filled++] = residue;
    }
  }
  return filled;
}

}  // namespace war
