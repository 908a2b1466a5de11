#include "digest/rlwe.h"

#include <gtest/gtest.h>

#include "digest/rlwe_layout.h"
#include "math/cpu_paths.h"
#include "oracle/planted_key.h"
#include "oracle/sketches.h"

namespace war::test {
namespace {

constexpr std::array<unsigned, 6> kWidths{24, 32, 40, 48, 56, 64};

// The ciphertexts on an index's path, straight from the specification.
std::vector<size_t> path_of(int64_t index) {
  const int64_t quotient = index >> 12;
  auto block = static_cast<size_t>(quotient >= 0 ? 2 * quotient : -2 * quotient - 1);
  std::vector<size_t> path;
  for (size_t first = 0; path.size() < 2 || block != 0;) {
    const size_t radix = path.size() < 2 ? 64 : 256;
    path.push_back(first + block % radix);
    block /= radix;
    first += radix;
  }
  return path;
}

RingPolynomial schoolbook_digest(std::span<const Term> terms) {
  std::map<std::vector<size_t>, IntegerPolynomial> blocks;
  for (const Term& term : terms) {
    IntegerPolynomial& block = blocks[path_of(term.index)];
    block.resize(kRingDegree);
    block[static_cast<size_t>(term.index & 4095)] += term.value;
  }
  RingPolynomial digest;
  for (const auto& [path, block] : blocks) {
    RingPolynomial product{transform(block)};
    for (const size_t number : path) {
      RingPair pair;
      load_ciphertext({}, number, pair);
      product = product * RingPolynomial{pair[0], pair[1]};
    }
    digest = digest + product;
  }
  return digest;
}

Vector<RingElement> digest_of(const HashSpec& hash, std::span<const Term> terms) {
  RlweDigest digest(hash);
  feed(*digest.update(), terms);
  return digest.elements();
}

// An index of exactly this width.
int64_t deep_index(Random& random, unsigned width) {
  int64_t index = 0;
  while (index_width(index) != width) index = random.index(width);
  return index;
}

// The index, and others that share its block or differ from it in one bit of each digit.
Vector<Term> family_of(int64_t index, Random& random) {
  Vector<Term> terms{{index, 0}, {index ^ 1, 0}, {~index, 0}};
  for (unsigned bit = 13; bit + 2 < index_width(index); bit += 6) {
    terms.push_back({index ^ (int64_t{1} << bit), 0});
  }
  for (Term& term : terms) term.value = random.nonzero(20);
  return terms;
}

TEST(Rlwe, AgreesWithSchoolbookOnEveryCpuPathInAnyOrder) {
  Random random(1);
  Vector<Term> terms{{INT64_MIN, 1}, {INT64_MAX, -1}, {0, Int128{1} << 88}, {0, 5}, {-1, 7}};
  for (const unsigned width : kWidths) {
    for (const Term& term : family_of(deep_index(random, width), random)) terms.push_back(term);
  }
  const RingPolynomial expected = schoolbook_digest(terms);
  for (const CpuPath& path : cpu_paths()) {
    const ForcedCpuPath forced(path);
    std::ranges::sort(terms, {}, &Term::index);
    EXPECT_TRUE(std::ranges::equal(digest_of({}, terms), expected)) << path.name;
    random.shuffle(terms);
    EXPECT_TRUE(std::ranges::equal(digest_of({}, terms), expected)) << path.name;
  }
}

TEST(Rlwe, SurvivesEvictionFromTheKeyCache) {
  Random random(2);
  const Vector<Term> terms = random.terms(80, 64, 20);
  EXPECT_TRUE(std::ranges::equal(digest_of({}, terms), schoolbook_digest(terms)));
}

TEST(Rlwe, HasTheDocumentedBudget) {
  const std::array<unsigned, 6> bits{89, 79, 68, 58, 48, 37};
  const Budget& budget = info(Scheme::kRlwe).budget;
  for (size_t i = 0; i < kWidths.size(); ++i) {
    EXPECT_TRUE(budget.most_weight(kWidths[i]) >> bits[i] == 1) << kWidths[i];
    EXPECT_TRUE(budget.most_weight(kWidths[i] - 7) == budget.most_weight(kWidths[i]));
  }
}

IntegerPolynomial noise(Random& random, bool message) {
  IntegerPolynomial f = gaussian(random);
  for (Int128& coefficient : f) coefficient *= 2;
  f[0] += message ? 1 : 0;
  return f;
}

bool passes(const IntegerPolynomial& f) { return within(f, rlwe::kNoiseNorm, rlwe::kNoisePeak); }

TEST(RlweProof, MostNoisePassesItsBounds) {
  Random random(3);
  int passed = 0;
  for (int draw = 0; draw < 300; ++draw) passed += passes(noise(random, false)) ? 1 : 0;
  EXPECT_GT(passed, 240);
  EXPECT_LT(passed, 285);
}

class RlweProof : public testing::TestWithParam<unsigned> {};
INSTANTIATE_TEST_SUITE_P(EveryDepth, RlweProof, testing::ValuesIn(kWidths));

// The key encrypts 1 on the digits of block m and 0 elsewhere. The digest then decrypts to x_m
// modulo 2, with no coefficient above the vector's cost.
TEST_P(RlweProof, DigestDecryptsToTheBlockAtTheEdgeOfTheBudget) {
  const unsigned width = GetParam();
  Random random(width);
  const int64_t index = deep_index(random, width);
  const std::vector<size_t> path = path_of(index);
  const PlantedKey key(Scheme::kRlwe, width, [&](size_t number, Random& own, const RingElement&) {
    IntegerPolynomial f;
    do {
      f = noise(own, std::ranges::count(path, number) != 0);
    } while (!passes(f));
    return transform(f);
  });

  // As in the proof, m is a shallowest block with an odd entry. Some others start with its digits.
  Vector<Term> terms = family_of(index, random);
  for (int64_t position = 0; position < 4096; position += 97) {
    terms.push_back({index ^ position, random.nonzero(20)});
  }
  for (const unsigned other : kWidths) {
    const int64_t top = int64_t{1} << (other - 2);
    const int64_t positive = index < 0 ? ~index : index;
    const int64_t relative = other < width ? positive & (2 * top - 1) : positive | top;
    terms.push_back({index < 0 ? ~relative : relative, other < width ? 2 : 1});
  }
  const Budget& budget = info(Scheme::kRlwe).budget;
  UInt128 cost = 0;
  for (const Term& term : terms) cost += budget.cost(index_width(term.index), term.value);
  const UInt128 unit = budget.cost(width, 1);
  const UInt128 rest = (budget.limit() - 1 - cost) / unit;
  terms.push_back({index ^ 5, static_cast<Int128>(rest)});
  cost += rest * unit;
  ASSERT_TRUE(cost < budget.limit() && cost + unit >= budget.limit());

  const auto decrypts = [&] {
    return key.decrypts_to_block(digest_of(key.hash(), terms), terms, index, cost);
  };
  EXPECT_TRUE(decrypts());
  // The budget is no formality: far enough past it, the noise wraps around.
  terms.back().value <<= 24;
  EXPECT_FALSE(decrypts());
}

}  // namespace
}  // namespace war::test
