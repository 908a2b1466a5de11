#include <gtest/gtest.h>

#include "math/field_ntt.h"
#include "math/flint.h"
#include "math/points.h"
#include "oracle/random.h"

namespace war::test {
namespace {

constexpr auto kP = static_cast<Int128>(Fp::kModulus);

std::vector<Int128> samples() {
  std::vector<Int128> values{0, 1, 2, kP - 1, kP - 2, kP / 2, kP / 2 + 1};
  for (const unsigned bit : {63U, 64U, 119U, 126U}) {
    values.insert(values.end(), {(Int128{1} << bit) - 1, Int128{1} << bit});
  }
  Random random(1);
  while (values.size() < 200) values.push_back(static_cast<Int128>(random.element().canonical()));
  return values;
}

TEST(Field, HasItsPrimeAndGenerator) {
  EXPECT_EQ(fmpz_is_prime(BigInteger(kP).get()), 1);
  for (const UInt128 factor : {2U, 3U, 59U}) EXPECT_NE(Fp::root_of_unity(factor), Fp::one());
}

TEST(Field, AgreesWithFlint) {
  BigInteger result;
  const auto same = [&](Fp ours) {
    return fmpz_equal(result.get(), BigInteger(static_cast<Int128>(ours.canonical())).get()) != 0;
  };
  const std::vector<Int128> values = samples();
  for (const Int128 a : values) {
    for (const Int128 b : values) {
      fmpz_mod_mul(result.get(), BigInteger(a).get(), BigInteger(b).get(), flint_field());
      ASSERT_TRUE(same(Fp::of(a) * Fp::of(b)));
      // The samples as raw representations reach the carries of the product.
      ASSERT_TRUE(same(Fp::over_radix(a) * Fp::over_radix(b) * Fp::radix() * Fp::radix()));
      const Fp x = Fp::over_radix(a);
      const Fp y = Fp::over_radix(b);
      ASSERT_EQ(x * y, Fp::Portable::multiply(x, y));
      ASSERT_EQ(x + y, Fp::Portable::add(x, y));
      ASSERT_EQ(x - y, Fp::Portable::subtract(x, y));
      fmpz_mod_add(result.get(), BigInteger(a).get(), BigInteger(b).get(), flint_field());
      ASSERT_TRUE(same(Fp::of(a) + Fp::of(b)));
      fmpz_mod_sub(result.get(), BigInteger(a).get(), BigInteger(b).get(), flint_field());
      ASSERT_TRUE(same(Fp::of(a) - Fp::of(b)));
    }
  }
}

TEST(Field, CentersAndInverts) {
  for (const Int128 value : {Int128{1}, Int128{-1}, kP / 2, -(kP / 2)}) {
    EXPECT_TRUE(Fp::of(value).centered() == value);
    EXPECT_EQ(Fp::of(value) * Fp::of(value).inverse(), Fp::one());
  }
}

TEST(Field, LazySumsHoldAtTheirLimits) {
  for (const Int128 raw : samples()) {
    const Fp element = Fp::over_radix(raw);
    ProductSum products;
    for (size_t terms = 1; terms <= ProductSum::kMaxTerms; ++terms) {
      products.add(element, element);
      ASSERT_EQ(products.value(), Fp::of(terms) * element * element);
    }
    for (const size_t terms : {0U, 1U, 9U, 1000U}) {
      const Polynomial same(terms, element);
      ASSERT_EQ(dot(same, same), Fp::of(terms) * element * element);
    }
    WordSum words;
    words.add(uint64_t{1} << 63, element);
    words.add((uint64_t{1} << 63) - 1, element);
    ASSERT_EQ(words.over_radix(), Fp::over_radix(~uint64_t{0}) * element);
  }
}

TEST(Points, FollowTheirDefinitionAndInvert) {
  const Fp omega = Fp::of(10).pow((Fp::kModulus - 1) >> 64);
  Random random(2);
  for (unsigned trial = 0; trial < 2000; ++trial) {
    const auto index = static_cast<uint64_t>(random.index(1 + trial % 64));
    ASSERT_EQ(point_of(index), omega.pow(reverse_bits(index, 64)));
    ASSERT_EQ(index_of(point_of(index)), index);
  }
  for (const Fp other :
       {Fp(), Fp::of(2), Fp::root_of_unity(3), Fp::root_of_unity(UInt128{1} << 65)}) {
    EXPECT_FALSE(index_of(other));
  }
}

TEST(FieldNtt, AgreesWithSchoolbook) {
  Random random(3);
  for (size_t n = 1; n <= 4096; n *= 2) {
    for (const size_t run : {0U, 1U, 5U}) {
      const Polynomial input = random.elements(n);
      Polynomial values = input;
      Polynomial sums = input;
      ntt_evaluate(values, run);
      ntt_power_sums(sums, run);
      for (size_t slot = 0; slot < n; slot += 1 + n / 37) {
        Fp value;
        Fp sum;
        for (size_t i = n; i-- > 0;) {
          value = value * point_of(run * n + slot) + input[i];
          sum += input[i] * point_of(run * n + i).pow(slot);
        }
        ASSERT_EQ(values[slot], value) << n;
        ASSERT_EQ(sums[slot], sum) << n;
      }
      if (run == 0) {
        ntt_interpolate(values);
        ASSERT_EQ(values, input);
      }
    }
  }
}

}  // namespace
}  // namespace war::test
