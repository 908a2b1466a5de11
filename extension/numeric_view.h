// A numeric value, read in place.
//
// PostgreSQL keeps this layout private, but it is the on-disk format, which pg_upgrade freezes.
// Reading it directly is several times faster than any public conversion.
#pragma once

#include <cstring>
#include <optional>

#include "support/bytes.h"

namespace war::pg {

class NumericView {
 public:
  // The row encoding stores these values.
  enum class Sign : uint8_t { kPositive, kNegative, kNaN, kInfinity, kMinusInfinity };

  static constexpr int kBase = 10000;
  static constexpr unsigned kPlacesPerDigit = 4;

  explicit NumericView(ByteView payload) : digits_(payload) {
    const uint16_t header = take_word();
    const uint16_t kind = header & kKindMask;
    if (kind == kSpecial) {
      sign = header == kSpecial          ? Sign::kNaN
             : (header & kMinusBit) != 0 ? Sign::kMinusInfinity
                                         : Sign::kInfinity;
      return;
    }
    if (kind == kShort ? (header & kMinusBit) != 0 : kind == kLongNegative) sign = Sign::kNegative;
    first_power = kind == kShort ? balanced_digit(header, kShortPowerBits)
                                 : static_cast<int16_t>(take_word());
  }

  // The first and last digits are not zero. Zero has none.
  size_t size() const { return digits_.size() / sizeof(uint16_t); }
  uint16_t digit(size_t i) const {
    uint16_t word = 0;
    std::memcpy(&word, &digits_[i * sizeof word], sizeof word);
    return word;
  }
  int64_t last_power() const { return first_power + 1 - static_cast<int64_t>(size()); }
  bool is_finite() const { return sign <= Sign::kNegative; }

  std::optional<int64_t> as_int64() const {
    if (!is_finite() || (size() > 0 && (last_power() < 0 || first_power > 4))) return std::nullopt;
    Int128 value = 0;
    for (size_t i = 0; size() > 0 && i <= static_cast<size_t>(first_power); ++i)
      value = value * kBase + (i < size() ? digit(i) : 0);
    if (sign == Sign::kNegative) value = -value;
    return fits_int64(value) ? std::optional(static_cast<int64_t>(value)) : std::nullopt;
  }

  Sign sign = Sign::kPositive;
  // Of the base, for the first digit.
  int64_t first_power = 0;

 private:
  static constexpr uint16_t kKindMask = 0xC000;
  static constexpr uint16_t kSpecial = 0xC000;
  static constexpr uint16_t kShort = 0x8000;
  static constexpr uint16_t kLongNegative = 0x4000;
  static constexpr uint16_t kMinusBit = 0x2000;
  static constexpr unsigned kShortPowerBits = 7;

  uint16_t take_word() {
    const uint16_t word = digit(0);
    digits_ = digits_.subspan(sizeof word);
    return word;
  }

  ByteView digits_;
};

}  // namespace war::pg
