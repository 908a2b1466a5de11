// Power sums of a few terms within one span of 4,096 indexes, from a table of the roots of unity.
#pragma once

#include <array>
#include <span>

#include "math/field.h"

namespace war {

class ThinSums {
 public:
  static constexpr unsigned kSpanLog2 = 12;
  static constexpr size_t kSpanLength = size_t{1} << kSpanLog2;

  // A value is up to three digits, and each digit place has its own group of terms. A group's
  // digits total less than 2^32, so its products with 32-bit limbs sum within 64-bit lanes.
  static constexpr unsigned kDigitBits = 24;
  static constexpr size_t kGroupTerms = 256;

  // Magnitude * zeta^(exponent + step * j), where zeta has order 4096.
  struct Digit {
    uint32_t magnitude;
    uint32_t exponent;
    uint32_t step;
  };

  static constexpr size_t digits_of(int64_t value) {
    return (std::bit_width(low_word(magnitude(value))) + kDigitBits - 1) / kDigitBits;
  }

  // Will add value * alpha(offset)^j / radix to sums[j].
  explicit ThinSums(std::span<Fp> sums) : sums_(sums) {}
  void add(size_t offset, int64_t value);
  void finish();

 private:
  struct Group {
    size_t count = 0;
    std::array<Digit, kGroupTerms> digits;
  };

  void flush(size_t place);

  std::span<Fp> sums_;
  std::array<Group, 3> groups_;
};

}  // namespace war
