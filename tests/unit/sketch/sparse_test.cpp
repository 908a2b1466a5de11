#include <gtest/gtest.h>

#include "oracle/random.h"
#include "oracle/sketches.h"
#include "recovery/sparse_decoder.h"
#include "sketch/sparse_recovery.h"

namespace war::test {
namespace {

std::optional<Entries> recovered(const Sketch& sketch) {
  const auto answer = recover_sparse(decode(encode(sketch), Kind::kSparse));
  return answer ? std::optional(**answer) : std::nullopt;
}

// The entries, hidden among rows that are inserted and deleted.
Vector<Term> with_churn(Vector<Term> rows, size_t churn, unsigned bits, Random& random) {
  for (const Term& row : random.terms(churn, bits, 16)) {
    rows.insert(rows.end(), {row, {row.index, -row.value}});
  }
  random.shuffle(rows);
  return rows;
}

// Weights +1 on an aligned run and -1 on the next, each longer than the syndrome.
Vector<Term> forgery(int64_t first, int64_t run) {
  Vector<Term> rows;
  for (int64_t i = 0; i < 2 * run; ++i) rows.push_back({first + i, i < run ? 1 : -1});
  return rows;
}

class EveryScheme : public testing::TestWithParam<Scheme> {};
INSTANTIATE_TEST_SUITE_P(Sparse, EveryScheme,
                         testing::Values(Scheme::kRlwe, Scheme::kGsw, Scheme::kSis,
                                         Scheme::kSisCounts));

TEST_P(EveryScheme, RecoversExactlyUpToItsCapacity) {
  Random random(1);
  for (const size_t k : {1U, 2U, 7U, 100U}) {
    for (const size_t count : {size_t{0}, size_t{1}, k - 1, k, k + 1, 30 * k}) {
      for (const size_t churn : {10U, 3000U}) {
        const Entries entries = random.terms(count, 15, GetParam() == Scheme::kRlwe ? 70 : 25);
        const Vector<Term> rows = with_churn(entries, churn, 15, random);
        const Sketch sketch = build(sparse(static_cast<uint32_t>(k), GetParam()), rows, false);
        ASSERT_EQ(sketch.form(), rows.size() > 4096 ? Form::kCompact : Form::kExplicit);
        ASSERT_EQ(recovered(sketch), count <= k ? std::optional(entries) : std::nullopt);
        ASSERT_EQ(sketch.is_zero(), count == 0);
      }
    }
  }
}

TEST(SparseSketch, RecoversKeysOfEveryWidth) {
  Random random(2);
  Entries entries{{INT64_MIN, 3}, {INT64_MAX, -4}, {-1, 1}, {0, 2}};
  for (unsigned bits = 8; bits <= 64; ++bits)
    entries.push_back({random.index(bits), random.nonzero(16)});
  normalize(entries);
  EXPECT_EQ(recovered(build(sparse(64), entries)), entries);
}

// Equal weights on a run make most sums zero, so shorter prefixes decode to wrong candidates.
TEST(SparseSketch, RecoversRunsThatMimicFewerEntries) {
  for (const int64_t run : {16, 64, 256}) {
    Entries entries = forgery(1024, run);
    entries.push_back({5000, 9});
    EXPECT_EQ(recovered(build(sparse(1000), entries)), entries);
  }
}

TEST(SparseSketch, RecoversAtACapacityOf100000) {
  Random random(3);
  const Entries entries = random.terms(100'000, 21, 40);
  EXPECT_TRUE(recovered(build(sparse(100'000), entries)) == entries);
}

TEST_P(EveryScheme, RefusesForgeriesThatPassTheSyndrome) {
  for (const int64_t first : {int64_t{0}, int64_t{-4096}, int64_t{1} << 40, INT64_MIN}) {
    for (const Entries& decoy : {Entries{}, Entries{{700, 42}, {900, -1}}}) {
      Vector<Term> rows = forgery(first, 32);
      rows.insert(rows.end(), decoy.begin(), decoy.end());
      const Sketch sketch = build(sparse(10, GetParam()), rows);

      const Vector<Fp>& sums = sketch.compact->lanes()[0];
      ASSERT_EQ(terms_at(SparseDecoder(sums, 10).next_points().value(), sums), decoy);
      EXPECT_FALSE(recover_sparse(sketch));
      EXPECT_FALSE(sketch.is_zero());
      EXPECT_FALSE(count_distinct(sketch).exact);
    }
  }
}

// Adding q to a total leaves the digest as it was. Only the cost check can tell.
TEST(Verifier, RefusesACandidateThatCostsMoreThanItsSketch) {
  const Sketch sketch = build(sparse(4), Entries{{1, 5}});
  const auto accepts = [&](Int128 total) {
    Verifier verifier(sketch);
    verifier.add(Entries{{1, total}});
    return std::move(verifier).conclude(0).has_value();
  };
  EXPECT_TRUE(accepts(5));
  EXPECT_FALSE(accepts(4));
  EXPECT_FALSE(accepts(5 + static_cast<Int128>(2 * info(Scheme::kRlwe).budget.limit() - 1)));
}

TEST(SparseSketch, BytesDoNotDependOnOrderBatchingOrMerging) {
  Random random(4);
  std::vector<Update> rows(30'000);
  for (Update& row : rows) {
    if (random.below(100) != 0) row.key = random.index(random.below(500) == 0 ? 36 : 17);
    row.weight = {random.nonzero(random.below(100) == 0 ? 50 : 9) | 1,
                  random.below(2000) == 0 ? 3U : 0U};
  }
  const auto sketch_of = [](std::span<const Update> part, uint32_t k) {
    Builder builder(Sketch::zero(sparse(k)));
    for (const Update& row : part) builder.add(row);
    return finish(builder);
  };
  const Bytes expected = encode(sketch_of(rows, 50));

  random.shuffle(rows);
  const ScopedHost scope;
  host().buffer_may_grow = [](size_t, size_t) { return false; };
  EXPECT_TRUE(encode(sketch_of(rows, 50)) == expected);

  Sketch sum = Sketch::empty(Kind::kSparse);
  Builder builder(Sketch::empty(Kind::kSparse));
  for (std::span<const Update> rest = rows; !rest.empty();) {
    const size_t count = std::min<size_t>(rest.size(), random.below(6000));
    const uint32_t k = count == rest.size() ? 50 : 80;
    sum.add(sketch_of(rest.first(count), k));
    builder.add(sketch_of(rest.first(count), k));
    rest = rest.subspan(count);
  }
  EXPECT_TRUE(encode(sum) == expected);
  EXPECT_TRUE(encode(finish(builder)) == expected);
}

TEST(UpdateBuffer, KeepsEveryUpdateAsItsTableGrows) {
  struct Collector : TermSink {
    Entries terms;
    void add(std::span<const Term> more) override {
      terms.insert(terms.end(), more.begin(), more.end());
    }
    void finish() override {}
  };
  Random random(5);
  UpdateBuffer buffer;
  for (const unsigned bits : {64U, 14U, 24U}) {
    Entries expected;
    for (int i = 0; i < 20'000; ++i) {
      const int64_t index = i % 2 == 0 ? random.index(bits) : expected.back().index;
      expected.push_back({index, random.integer(i % 5 == 0 ? 100 : 52)});
      if (buffer.at_growth_point()) buffer.grow();
      buffer.add(index, expected.back().value);
    }
    Collector collector;
    buffer.drain(collector);
    normalize(expected);
    EXPECT_TRUE(collector.terms == expected) << bits;
  }
}

TEST_P(EveryScheme, StopsExactlyAtTheBudget) {
  const Parameters parameters = sparse(1, GetParam());
  for (const int64_t key : {int64_t{0}, int64_t{1} << 23, INT64_MIN}) {
    const auto most = static_cast<Int128>(parameters.budget().most_weight(index_width(key)));
    const Entries edge{{key, -most}};
    Sketch sketch = build(parameters, edge);
    EXPECT_EQ(recovered(sketch), edge);
    EXPECT_EQ(error_of([&] {
                build(parameters, Entries{{key, most}, {key, -1}});
              }),
              ErrorCode::kOverBudget);
    EXPECT_EQ(error_of([&] { sketch.clone().rescale(1); }), ErrorCode::kOverBudget);
    EXPECT_EQ(error_of([&] {
                sketch.add(build(parameters, Entries{{key, 1}}));
              }),
              ErrorCode::kOverBudget);
  }
}

TEST(SparseSketch, RefusesToMergeUnderAnotherKey) {
  Parameters other = sparse(5);
  other.hash.key[0] = 1;
  EXPECT_EQ(error_of([&] { Sketch::zero(sparse(5)).add(Sketch::zero(other)); }),
            ErrorCode::kIncompatible);
}

}  // namespace
}  // namespace war::test
