// Power sums of a few word-sized terms with small indexes, from a table of the roots of unity.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "math/field.h"

namespace war {

// The points of the indexes below 2^log2, which are the powers of one root of unity, zeta.
struct RootTable {
  explicit RootTable(unsigned log2);

  // The representation of each power of zeta, in four 32-bit limbs.
  std::vector<std::array<uint32_t, 4>> limbs;
  // alpha(t) = zeta^exponent[t].
  std::vector<uint32_t> exponent;
};

class ThinSums {
 public:
  // A value is up to three digits, and each digit place has its own group of terms. A group's
  // digits total less than 2^32, so its products with 32-bit limbs sum within 64-bit lanes.
  static constexpr unsigned kDigitBits = 24;
  static constexpr size_t kGroupTerms = 256;

  // Magnitude * zeta^(exponent + step * j).
  struct Digit {
    uint32_t magnitude;
    uint32_t exponent;
    uint32_t step;
  };

  static constexpr size_t digits_of(int64_t value) {
    return (std::bit_width(low_word(magnitude(value))) + kDigitBits - 1) / kDigitBits;
  }

  // Will add value * alpha(index)^j / radix to sums[j].
  ThinSums(const RootTable& roots, std::span<Fp> sums) : roots_(roots), sums_(sums) {}

  void add(size_t index, int64_t value) {
    // A negative term starts half a turn round.
    const uint32_t exponent = value < 0 ? static_cast<uint32_t>(roots_.limbs.size() / 2) : 0;
    uint64_t rest = low_word(magnitude(value));
    for (size_t place = 0; rest != 0; ++place, rest >>= kDigitBits) {
      Group& group = groups_[place];
      group.digits[group.count++] = {static_cast<uint32_t>(rest % (1U << kDigitBits)), exponent,
                                     roots_.exponent[index]};
      if (group.count == kGroupTerms) flush(place);
    }
  }

  // More terms may follow.
  void finish();

 private:
  struct Group {
    size_t count = 0;
    std::array<Digit, kGroupTerms> digits;
  };

  void flush(size_t place);

  const RootTable& roots_;
  std::span<Fp> sums_;
  std::array<Group, 3> groups_;
};

}  // namespace war
