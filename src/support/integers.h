// 128-bit integers and the bit tricks that the format is defined with.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace war {

__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;

constexpr uint64_t low_word(UInt128 value) { return static_cast<uint64_t>(value); }
constexpr uint64_t high_word(UInt128 value) { return static_cast<uint64_t>(value >> 64); }
constexpr UInt128 join_words(uint64_t high, uint64_t low) { return (UInt128{high} << 64) | low; }
constexpr UInt128 wide_product(uint64_t a, uint64_t b) { return UInt128{a} * b; }

constexpr UInt128 magnitude(Int128 value) {
  return value < 0 ? -static_cast<UInt128>(value) : static_cast<UInt128>(value);
}

constexpr bool fits_int64(Int128 value) { return static_cast<int64_t>(value) == value; }

// Whether -2^(bits-1) <= value < 2^(bits-1).
constexpr bool fits_signed(Int128 value, unsigned bits) {
  return (static_cast<UInt128>(value) + (UInt128{1} << (bits - 1))) >> bits == 0;
}

// The lowest `bits` bits of `value` as a signed number; bits <= 64.
constexpr int64_t balanced_digit(Int128 value, unsigned bits) {
  return static_cast<int64_t>(static_cast<uint64_t>(value) << (64 - bits)) >> (64 - bits);
}

// 0, -1, 1, -2, ... become 0, 1, 2, 3, ...
constexpr uint64_t zigzag(int64_t value) {
  return (static_cast<uint64_t>(value) << 1) ^ static_cast<uint64_t>(value >> 63);
}

constexpr uint64_t reverse_bits(uint64_t value, unsigned width) {
  uint64_t reversed = 0;
  for (unsigned bit = 0; bit < width; ++bit) {
    reversed = (reversed << 1) | ((value >> bit) & 1);
  }
  return reversed;
}

// The exponent of a power of two.
constexpr unsigned exact_log2(size_t power) {
  return static_cast<unsigned>(std::countr_zero(power));
}

}  // namespace war
