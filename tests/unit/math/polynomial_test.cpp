#include <gtest/gtest.h>

#include "math/flint.h"
#include "math/point_tree.h"
#include "oracle/random.h"

namespace war::test {
namespace {

constexpr std::array<size_t, 10> kLengths{1, 2, 8, 9, 40, 41, 64, 65, 129, 700};

Polynomial flint_product(PolynomialView a, PolynomialView b, size_t length) {
  FlintPolynomial product;
  fmpz_mod_poly_mul(product.get(), FlintPolynomial(a).get(), FlintPolynomial(b).get(),
                    flint_field());
  Polynomial result = product.coefficients();
  result.resize(length);
  return result;
}

Fp horner(PolynomialView f, Fp x) {
  Fp value;
  for (size_t i = f.size(); i-- > 0;) value = value * x + f[i];
  return value;
}

TEST(Polynomial, ProductsAndSlicesAgreeWithFlint) {
  Random random(1);
  for (const size_t m : kLengths) {
    for (const size_t n : kLengths) {
      const Polynomial a = random.elements(m);
      const Polynomial b = random.elements(n);
      ASSERT_EQ(multiply(a, b), flint_product(a, b, m + n - 1));
      const Polynomial padded = flint_product(a, b, 2 * (m + n));
      for (int trial = 0; trial < 10; ++trial) {
        const size_t first = random.below(m + n);
        const size_t count = random.below(m + n);
        ASSERT_TRUE(std::ranges::equal(product_slice(a, b, first, count),
                                       PolynomialView(padded).subspan(first, count)));
      }
    }
  }
}

TEST(Polynomial, SeriesMultiplyBack) {
  Random random(2);
  for (const size_t degree : kLengths) {
    for (const size_t count : kLengths) {
      const Polynomial denominator = random.elements(degree + 1);
      Polynomial one(count);
      one[0] = Fp::one();
      ASSERT_EQ(flint_product(series_inverse(denominator, count), denominator, count), one);

      Polynomial numerator = random.elements(degree);
      Polynomial quotient(count);
      SeriesDivider(denominator, std::bit_ceil(degree)).add_quotient(numerator, quotient);
      numerator.resize(count);
      ASSERT_EQ(flint_product(quotient, denominator, count), numerator);
    }
  }
}

TEST(Polynomial, TaylorShiftMovesTheArgument) {
  Random random(3);
  for (const size_t n : kLengths) {
    const Polynomial f = random.elements(n);
    const Fp shift = random.element();
    const Fp x = random.element();
    EXPECT_EQ(horner(taylor_shift(f, shift), x), horner(f, x + shift));
  }
}

TEST(PointTree, EvaluatesAndFindsWeights) {
  Random random(4);
  for (const size_t n : kLengths) {
    const Polynomial points = random.elements(n);
    const Polynomial f = random.elements(n);
    const Polynomial weights = random.elements(n);
    Polynomial values;
    Polynomial sums(n);
    for (size_t i = 0; i < n; ++i) {
      values.push_back(horner(f, points[i]));
      Fp term = weights[i];
      for (size_t j = 0; j < n; ++j, term *= points[i]) sums[j] += term;
    }
    PointTree tree(points);
    EXPECT_EQ(tree.evaluate(f), values);
    EXPECT_EQ(tree.weights(sums), weights);
  }
}

}  // namespace
}  // namespace war::test
