#include "digest/gsw.h"

#include <gtest/gtest.h>

#include "digest/gsw_layout.h"
#include "math/ring_inverse.h"
#include "oracle/planted_key.h"
#include "oracle/sketches.h"

namespace war::test {
namespace {

Vector<RingElement> digest_of(const HashSpec& hash, std::span<const Term> terms) {
  GswDigest digest(hash);
  feed(*digest.update(), terms);
  return digest.elements();
}

TEST(RingInverse, UndoesTheTransform) {
  Random random(1);
  IntegerPolynomial f(kRingDegree);
  for (Int128& coefficient : f) coefficient = random.integer(26);
  std::array<int32_t, kRingDegree> coefficients{};
  for (size_t prime = 0; prime < kRingPrimes.size(); ++prime) {
    ring_coefficients(transform(f), prime, coefficients);
    EXPECT_TRUE(std::ranges::equal(coefficients, f));
  }
}

TEST(Gsw, GadgetDigitsHaveTheirBounds) {
  const int64_t largest = kRingPrimes[0] / 2;
  EXPECT_LE((largest + gsw::kLowDigitBound) >> gsw::kDigitBits, gsw::kHighDigitBound);
  EXPECT_TRUE(info(Scheme::kGsw).budget.most_weight(64) >> 69 == 1);
}

TEST(Gsw, DoesNotDependOnTheBlocksBefore) {
  Random random(2);
  Vector<Term> terms = random.terms(12, 17, 40);
  const Vector<RingElement> expected = digest_of({Scheme::kGsw}, terms);
  digest_of({Scheme::kGsw}, Entries{{1 << 22, 1}});
  random.shuffle(terms);
  EXPECT_TRUE(digest_of({Scheme::kGsw}, terms) == expected);
}

class GswProof : public testing::TestWithParam<int64_t> {};
INSTANTIATE_TEST_SUITE_P(NarrowAndWide, GswProof,
                         testing::Values(int64_t{70'000}, int64_t{-0x5a17'3c96'e1d2'487b}));

// Level t encrypts bit t of block m. The digest then decrypts to x_m modulo 2, with no coefficient
// above the vector's cost.
TEST_P(GswProof, DigestDecryptsToTheBlockAtTheEdgeOfTheBudget) {
  const int64_t index = GetParam();
  const uint64_t block = zigzag(index >> 12);
  const PlantedKey key(Scheme::kGsw, 7,
                       [&](size_t number, Random& random, const RingElement& secret) {
                         IntegerPolynomial noise;
                         do {
                           noise = gaussian(random);
                           for (Int128& coefficient : noise) coefficient *= 2;
                         } while (!within(noise, rlwe::kNoiseNorm, 1e9));
                         // The gadget: 1 or 2^14 modulo one prime, and 0 modulo the others.
                         RingElement message;
                         for (size_t at = number / 2 % 4;
                              at < kRingResidues && (block >> (number / 16) & 1) != 0; at += 4) {
                           message.residues[at] = number % 2 == 0 ? 1 : 1 << 14;
                         }
                         return transform(noise) + (number % 16 < 8 ? message : message * secret);
                       });

  Random random(3);
  Vector<Term> terms{{~index, 1}, {index ^ 4096, 3}, {index ^ (1 << 20), -5}, {0, 7}};
  for (int64_t position = 1; position < 4096; position += 97)
    terms.push_back({index ^ position, random.nonzero(20)});
  const Budget& budget = info(Scheme::kGsw).budget;
  auto rest = static_cast<Int128>(budget.most_weight(64));
  for (const Term& term : terms) rest -= static_cast<Int128>(magnitude(term.value));
  terms.push_back({index, rest});

  const auto decrypts = [&] {
    return key.decrypts_to_block(digest_of(key.hash(), terms), terms, index, budget.limit() - 1);
  };
  EXPECT_TRUE(decrypts());
  terms.back().value <<= 24;
  EXPECT_FALSE(decrypts());
}

}  // namespace
}  // namespace war::test
