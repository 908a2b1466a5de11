#include "oracle/ring.h"

#include <gtest/gtest.h>

#include "math/cpu_paths.h"
#include "math/flint.h"
#include "math/ring_kernels.h"
#include "oracle/sketches.h"

namespace war::test {
namespace {

class RingKernels : public testing::TestWithParam<CpuPath> {
  ForcedCpuPath path_{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(EveryCpuPath, RingKernels, testing::ValuesIn(cpu_paths()),
                         [](const auto& path) { return path.param.name; });

TEST_P(RingKernels, TransformAgreesWithFlint) {
  static const auto cases = [] {
    Random random(1);
    std::vector<IntegerPolynomial> inputs;
    for (const unsigned bits : {2U, 30U, 31U, 64U, 91U, 119U}) {
      inputs.emplace_back(kRingDegree);
      for (Int128& coefficient : inputs.back()) coefficient = random.integer(bits);
    }
    // Every digit at an end of its range.
    const Int128 ones = 1 + (Int128{1} << 30) + (Int128{1} << 60);
    inputs.emplace_back(kRingDegree, -(ones << 29) - (Int128{1} << 117));
    inputs.emplace_back(kRingDegree, (ones << 29) - ones + (Int128{1} << 117));
    std::vector<std::pair<IntegerPolynomial, RingElement>> result;
    result.reserve(inputs.size());
    for (const IntegerPolynomial& input : inputs) result.emplace_back(input, evaluate(input));
    return result;
  }();
  for (const auto& [input, expected] : cases) EXPECT_TRUE(transform(input) == expected);
}

TEST_P(RingKernels, ProductIsNegacyclic) {
  IntegerPolynomial a(kRingDegree);
  a[4095] = 3;
  IntegerPolynomial expected(kRingDegree);
  expected[4095] = 6;
  expected[1] = -15;
  EXPECT_TRUE(transform(a) * transform({2, 0, 5}) == transform(expected));
}

TEST_P(RingKernels, AddAndScaleAgreeWithSchoolbook) {
  Random random(2);
  for (const RingElement& a : {uniform(random), constant(-1)}) {
    for (const Int128 factor : {Int128{0}, Int128{-1}, random.integer(108)}) {
      RingElement result = a;
      ring_scale(result, factor);
      EXPECT_TRUE(result == a * constant(factor));
      ring_add(result, a);
      EXPECT_TRUE(result == a * constant(factor + 1));
    }
  }
}

TEST_P(RingKernels, HornerAgreesWithSchoolbook) {
  Random random(3);
  for (size_t depth = 1; depth <= kMaxHornerSteps; ++depth) {
    // The largest residues test the lazy bounds.
    const auto element = [&] { return depth == 6 ? constant(-1) : uniform(random); };
    const RingElement start = element();
    RingPolynomial expected{start};
    std::vector<Ciphertext> factors(depth);
    std::vector<RingPolynomial> addends(depth);
    std::vector<HornerStep> steps;
    for (size_t step = 0; step < depth; ++step) {
      const RingPolynomial factor{element(), element()};
      ring_prepare(factor[0], factors[step][0]);
      ring_prepare(factor[1], factors[step][1]);
      while (step != 2 && addends[step].size() < step + 2) addends[step].push_back(element());
      expected = expected * factor + addends[step];
      steps.push_back({&factors[step], addends[step].empty() ? nullptr : addends[step].data()});
    }
    RingPolynomial result(depth + 1);
    ring_horner(start, steps, result.data());
    EXPECT_TRUE(result == expected) << depth;
  }
}

TEST(Ring, HasItsParameters) {
  EXPECT_TRUE(kRingModulus >> 107 == 1);
  for (size_t i = 0; i < kRingPrimes.size(); ++i) {
    EXPECT_EQ(fmpz_is_prime(BigInteger(kRingPrimes[i]).get()), 1);
    uint32_t least = 2;
    while (n_powmod(least, kRingDegree, kRingPrimes[i]) != kRingPrimes[i] - 1) ++least;
    EXPECT_EQ(kRingRoots[i], least);
  }
}

TEST(Ring, PacksAndRefusesUnreducedResidues) {
  Random random(4);
  RingElement element = uniform(random);
  const auto round_trip = [&] {
    ByteWriter out;
    write_ring_element(element, out);
    EXPECT_EQ(out.view().size(), 55296U);
    ByteReader in(out.view(), "element");
    RingElement copy;
    read_ring_element(in, copy);
    return copy;
  };
  EXPECT_TRUE(round_trip() == element);
  element.residues.back() = kRingPrimes.back();
  EXPECT_EQ(error_of(round_trip), ErrorCode::kMalformed);
}

}  // namespace
}  // namespace war::test
