// The prime field of the syndromes: p = 177 * 2^119 + 1.
//
// It holds every total within a hash's budget, and p - 1 is smooth, which gives transforms of any
// power-of-two length, cheap discrete logarithms and fast root finding.
#pragma once

#include <span>
#include <type_traits>

#include "math/field_x86.h"
#include "support/host.h"
#include "support/integers.h"

namespace war {

class Fp {
 public:
  static constexpr unsigned kTwoAdicity = 119;
  static constexpr unsigned kOddPart = 177;
  static constexpr UInt128 kModulus = (UInt128{kOddPart} << kTwoAdicity) + 1;
  static constexpr int kGenerator = 10;

  constexpr Fp() = default;

  // |value| < p.
  static constexpr Fp of(Int128 value) { return over_radix(value) * radix(); }
  static constexpr Fp one() { return Fp(-kModulus % kModulus); }

  // Elements are kept in Montgomery form, so value / 2^128 costs no multiplication. A sum of such
  // terms is corrected once, by radix(). |value| < p.
  static constexpr Fp over_radix(Int128 value) { return wrap(static_cast<UInt128>(value)); }
  // The element 2^128.
  static constexpr Fp radix() {
    constexpr UInt128 kRadixSquared = [] {
      UInt128 power = 1;
      for (int i = 0; i < 256; ++i) power = 2 * power % kModulus;
      return power;
    }();
    return Fp(kRadixSquared);
  }

  // The representative in [0, p).
  constexpr UInt128 canonical() const { return reduce(0, montgomery_).montgomery_; }
  // The representative in (-p/2, p/2).
  constexpr Int128 centered() const {
    const UInt128 value = canonical();
    return static_cast<Int128>(value > kModulus / 2 ? value - kModulus : value);
  }
  // Distinct for distinct elements, and cheaper than canonical().
  constexpr UInt128 representation() const { return montgomery_; }
  constexpr bool is_zero() const { return montgomery_ == 0; }

  friend constexpr bool operator==(Fp, Fp) = default;
  friend constexpr Fp operator+(Fp a, Fp b) {
#ifdef WAR_FIELD_X86
    if (!std::is_constant_evaluated())
      return Fp(field_x86::add(a.montgomery_, b.montgomery_, kHighWord));
#endif
    return Portable::add(a, b);
  }
  friend constexpr Fp operator-(Fp a, Fp b) {
#ifdef WAR_FIELD_X86
    if (!std::is_constant_evaluated())
      return Fp(field_x86::subtract(a.montgomery_, b.montgomery_, kHighWord));
#endif
    return Portable::subtract(a, b);
  }
  friend constexpr Fp operator*(Fp a, Fp b) {
#ifdef WAR_FIELD_X86
    if (!std::is_constant_evaluated())
      return Fp(field_x86::multiply(a.montgomery_, b.montgomery_, kHighWord));
#endif
    return Portable::multiply(a, b);
  }
  friend constexpr Fp operator-(Fp a) { return Fp() - a; }
  constexpr Fp& operator+=(Fp other) { return *this = *this + other; }
  constexpr Fp& operator-=(Fp other) { return *this = *this - other; }
  constexpr Fp& operator*=(Fp other) { return *this = *this * other; }

  constexpr Fp pow(UInt128 exponent) const {
    Fp result = one();
    for (Fp square = *this; exponent != 0; exponent >>= 1, square *= square) {
      if ((exponent & 1) != 0) result *= square;
    }
    return result;
  }
  // Zero for zero.
  constexpr Fp inverse() const { return pow(kModulus - 2); }

  // A primitive root of unity; `order` divides p - 1.
  static constexpr Fp root_of_unity(UInt128 order) {
    return of(kGenerator).pow((kModulus - 1) / order);
  }
  // 1 / 2^exponent, for exponent <= 119.
  static constexpr Fp inverse_power_of_two(unsigned exponent) {
    return of(-static_cast<Int128>((kModulus - 1) >> exponent));
  }

  // The operators on CPUs without assembly.
  struct Portable {
    static constexpr Fp add(Fp a, Fp b) { return wrap(a.montgomery_ + b.montgomery_ - kModulus); }
    static constexpr Fp subtract(Fp a, Fp b) { return wrap(a.montgomery_ - b.montgomery_); }
    static constexpr Fp multiply(Fp a, Fp b) {
      const auto [high, low] = product(a, b);
      return reduce(high, low);
    }
  };

 private:
  friend class ProductSum;
  friend class WordSum;
  friend Fp dot(std::span<const Fp> a, std::span<const Fp> b);

  struct Product {
    UInt128 high;
    UInt128 low;
  };

  // The low word of p is 1.
  static constexpr uint64_t kHighWord = high_word(kModulus);

  explicit constexpr Fp(UInt128 montgomery) : montgomery_(montgomery) {}

  // Takes a two's complement value in [-p, p) to [0, p).
  static constexpr Fp wrap(UInt128 value) {
    const auto sign = static_cast<uint64_t>(static_cast<int64_t>(high_word(value)) >> 63);
    return Fp(value + join_words(sign & kHighWord, sign & 1));
  }

  // The high words are below 2^63, so the middle sum cannot overflow.
  static constexpr Product product(Fp a, Fp b) {
    const uint64_t a0 = low_word(a.montgomery_);
    const uint64_t a1 = high_word(a.montgomery_);
    const uint64_t b0 = low_word(b.montgomery_);
    const uint64_t b1 = high_word(b.montgomery_);
    const UInt128 bottom = wide_product(a0, b0);
    const UInt128 middle = wide_product(a0, b1) + wide_product(a1, b0) + high_word(bottom);
    return {wide_product(a1, b1) + high_word(middle),
            join_words(low_word(middle), low_word(bottom))};
  }

  // (high * 2^128 + low) / 2^128 for high < p: subtracts the multiple of p that has the same low
  // half.
  static constexpr Fp reduce(UInt128 high, UInt128 low) {
    const UInt128 first = wide_product(low_word(low), kHighWord);
    const uint64_t second_digit = high_word(low) - low_word(first);
    const uint64_t carry = high_word(first) + (high_word(low) < low_word(first) ? 1 : 0);
    return wrap(high - (wide_product(second_digit, kHighWord) + carry));
  }

  // The same for any high half, which is below 2^128 < 3p.
  static constexpr Fp reduce_any(UInt128 high, UInt128 low) {
    if (high >= 2 * kModulus) high -= kModulus;
    return reduce(wrap(high - kModulus).montgomery_, low);
  }

  UInt128 montgomery_ = 0;
};

// A sum of products that is reduced once.
class ProductSum {
 public:
  // 8 * p^2 < 2^256.
  static constexpr size_t kMaxTerms = 8;

  void add(Fp a, Fp b) {
    const auto [high, low] = Fp::product(a, b);
    low_ += low;
    high_ += high + (low_ < low ? 1 : 0);
  }

  Fp value() const { return Fp::reduce_any(high_, low_); }

 private:
  UInt128 high_ = 0;
  UInt128 low_ = 0;
};

// A sum of word-sized multiples, at a third of the cost of products. The words must total less than
// 2^64, so that neither half overflows.
class WordSum {
 public:
  WordSum() = default;
  // From the sums over the low and the high words of the elements' representations.
  WordSum(UInt128 low, UInt128 high) : high_(high), low_(low) {}

  void add(uint64_t word, Fp element) {
    low_ += wide_product(word, low_word(element.montgomery_));
    high_ += wide_product(word, high_word(element.montgomery_));
  }

  // The sum divided by 2^128, like Fp::over_radix().
  Fp over_radix() const {
    const UInt128 upper = high_ + high_word(low_);
    return Fp::reduce(high_word(upper), join_words(low_word(upper), low_word(low_)));
  }

 private:
  UInt128 high_ = 0;
  UInt128 low_ = 0;
};

// A syndrome is a list of lanes of elements.
using Lanes = Vector<Vector<Fp>>;

bool all_zero(std::span<const Fp> elements);
// The two are equally long.
Fp dot(std::span<const Fp> a, std::span<const Fp> b);

// Inverts every element for the price of one inversion. None may be zero.
void invert_all(std::span<Fp> elements);

}  // namespace war
