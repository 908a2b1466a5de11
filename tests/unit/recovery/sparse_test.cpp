#include <gtest/gtest.h>

#include "math/cpu_paths.h"
#include "math/flint.h"
#include "math/point_tree.h"
#include "math/points.h"
#include "oracle/random.h"
#include "oracle/sketches.h"
#include "recovery/graeffe.h"
#include "recovery/locator_roots.h"
#include "recovery/scattered_sums.h"
#include "recovery/sparse_decoder.h"
#include "recovery/sparse_syndrome.h"
#include "recovery/thin_sums.h"

namespace war::test {
namespace {

void add_powers(Fp point, Fp weight, std::span<Fp> sums) {
  for (Fp& sum : sums) {
    sum += weight;
    weight *= point;
  }
}

Polynomial schoolbook_sums(std::span<const Term> terms, size_t length) {
  Polynomial sums(length);
  for (const Term& term : terms) {
    add_powers(point_of(static_cast<uint64_t>(term.index)), Fp::of(term.value), sums);
  }
  return sums;
}

Polynomial syndrome(std::span<const Term> terms, size_t capacity) {
  Polynomial sums(sparse_syndrome_length(capacity));
  SparseSyndromeUpdate update(sums);
  feed(update, terms);
  return sums;
}

Polynomial sorted(Polynomial elements) {
  std::ranges::sort(elements, {}, &Fp::representation);
  return elements;
}

TEST(SparseSyndrome, EveryRouteAgreesWithSchoolbook) {
  Random random(1);
  for (const size_t capacity : {1U, 15U, 100U, 500U, 2047U, 2500U}) {
    // Dense, thin and scattered indexes, with values on both sides of the thin route's limit.
    for (const unsigned index_bits : {11U, 16U, 64U}) {
      for (const unsigned value_bits : {20U, 64U, 66U, 118U}) {
        Vector<Term> terms = random.terms(value_bits == 20 ? 1500 : 300, index_bits, value_bits);
        const Polynomial expected = schoolbook_sums(terms, sparse_syndrome_length(capacity));
        ASSERT_EQ(syndrome(terms, capacity), expected) << capacity << " " << index_bits;
        if (capacity > 100) continue;
        random.shuffle(terms);
        ASSERT_EQ(syndrome(terms, capacity), expected);
      }
    }
  }
}

TEST(SparseSyndrome, DenseSpansAgreeWithSchoolbookOnEveryCpuPath) {
  Random random(9);
  // Equal values with full limbs make the unreduced sums as large as they can be.
  for (const Int128 value : {Int128{0}, Int128{-1}, (Int128{1} << 118) - 1, -(Int128{1} << 118)}) {
    Vector<Term> terms;
    for (int64_t i = 0; i < 4096; ++i)
      terms.push_back({i - 8192, value != 0 && i != 77 ? value : random.integer(119)});
    const Polynomial expected = schoolbook_sums(terms, 256);
    for (const CpuPath& path : cpu_paths()) {
      const ForcedCpuPath forced(path);
      EXPECT_EQ(syndrome(terms, 127), expected) << path.name;
    }
  }
}

TEST(ThinSums, AgreeWithSchoolbookOnEveryCpuPath) {
  Random random(8);
  Vector<Term> terms = random.terms(300, 12, 64);
  for (Term& term : terms) term.index &= 4095;
  // Full groups of the largest digits.
  for (int64_t i = 0; i < 600; ++i) terms.push_back({i, i == 0 ? INT64_MIN : INT64_MAX});
  for (const CpuPath& path : cpu_paths()) {
    const ForcedCpuPath forced(path);
    Polynomial sums(203);
    const RootTable roots(12);
    ThinSums thin(roots, sums);
    for (const Term& term : terms)
      thin.add(static_cast<size_t>(term.index), static_cast<int64_t>(term.value));
    thin.finish();
    for (Fp& sum : sums) sum *= Fp::radix();
    EXPECT_EQ(sums, schoolbook_sums(terms, sums.size())) << path.name;
  }
}

class ScatteredSums : public testing::TestWithParam<CpuPath> {
  ForcedCpuPath path_{GetParam()};
};
INSTANTIATE_TEST_SUITE_P(EveryCpuPath, ScatteredSums, testing::ValuesIn(cpu_paths()),
                         [](const auto& path) { return path.param.name; });

TEST_P(ScatteredSums, LanesShareTheirPoints) {
  Random random(2);
  for (const size_t count : {1U, 9U, 50U, 64U, 300U, 301U}) {
    const Polynomial points = random.elements(count);
    std::vector<Polynomial> weights;
    std::vector<Polynomial> sums;
    std::vector<Polynomial> expected;
    for (const size_t length : {count % 2 == 0 ? 2000U : 700U, 499U, 3U}) {
      weights.push_back(random.elements(count));
      sums.push_back(random.elements(length));
      expected.push_back(sums.back());
      for (size_t i = 0; i < count; ++i) add_powers(points[i], weights.back()[i], expected.back());
    }
    add_scattered_sums(points,
                       std::array<PowerSumLane, 3>{
                           {{weights[0], sums[0]}, {weights[1], sums[1]}, {weights[2], sums[2]}}});
    EXPECT_EQ(sums, expected) << count;
  }
}

TEST(BerlekampMassey, AgreesWithFlintHoweverItIsFed) {
  Random random(3);
  for (size_t trial = 0; trial < 60; ++trial) {
    // Sparse recurrences and starts give long runs of zero discrepancies and big jumps in order.
    const size_t order = 1 + random.below(200);
    const auto draw = [&] {
      return random.below(1 + trial % 3 * 20) == 0 ? random.element() : Fp();
    };
    Polynomial taps(order);
    Polynomial sequence(order);
    std::ranges::generate(taps, draw);
    std::ranges::generate(sequence, draw);
    while (sequence.size() < 2 * order + 7) {
      sequence.push_back(product_slice(taps, sequence, sequence.size() - 1, 1)[0]);
    }
    BerlekampMassey ours;
    for (PolynomialView rest = sequence; !rest.empty();) {
      const size_t count = trial % 2 == 0 ? rest.size() : 1 + random.below(rest.size());
      ours.extend(rest.first(count));
      rest = rest.subspan(count);
    }
    // A final 1 keeps the trailing zeros in FLINT's array.
    const auto length = static_cast<slong>(sequence.size());
    sequence.push_back(Fp::one());
    FlintPolynomial minimal;
    fmpz_mod_poly_minpoly_bm(minimal.get(), FlintPolynomial(sequence).get()->coeffs, length,
                             flint_field());
    Polynomial expected = reversed(minimal.coefficients());
    ASSERT_EQ(ours.order(), expected.size() - 1);
    trim(expected);
    ASSERT_EQ(ours.recurrence(), expected);
  }
}

TEST(LocatorPoints, AgreeWithFlint) {
  Random random(4);
  for (const size_t count : {1U, 2U, 3U, 15U, 16U, 17U, 200U}) {
    const Polynomial locator = PointTree(random.elements(count)).locator();
    EXPECT_EQ(sorted(locator_points(locator).value()),
              sorted(FlintPolynomial(reversed(locator)).roots()));
  }
}

// One pair in 177 collides under its shift, which leaves it to FLINT.
TEST(LocatorPoints, SurviveFruitlessRounds) {
  Random random(5);
  int fruitless = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const Polynomial points = random.elements(2);
    const Polynomial locator = PointTree(points).locator();
    fruitless += graeffe_roots(reversed(locator), random.element()).empty() ? 1 : 0;
    ASSERT_EQ(sorted(locator_points(locator).value()), sorted(points));
  }
  EXPECT_GT(fruitless, 3);
}

TEST(LocatorPoints, RefuseRepeatedAndMissingRoots) {
  Random random(6);
  for (const size_t count : {1U, 100U}) {
    const Polynomial some = PointTree(random.elements(count)).locator();
    EXPECT_FALSE(locator_points(multiply(some, some)));
    // The generator is not a square.
    EXPECT_FALSE(locator_points(multiply(some, Polynomial{Fp::one(), Fp(), Fp::of(-10)})));
  }
}

TEST(SparseDecoder, DecodesUpToItsCapacity) {
  Random random(7);
  for (const size_t capacity : {1U, 2U, 15U, 16U, 100U, 1000U}) {
    for (const size_t count : {size_t{0}, size_t{1}, capacity - 1, capacity, capacity + 1}) {
      const Vector<Term> terms = random.terms(count, 64, 100);
      const Polynomial sums = syndrome(terms, capacity);
      const auto points = SparseDecoder(sums, capacity).next_points();
      ASSERT_EQ(points.has_value(), count <= capacity);
      if (points) {
        EXPECT_EQ(terms_at(*points, sums), terms);
      }
    }
  }
}

}  // namespace
}  // namespace war::test
