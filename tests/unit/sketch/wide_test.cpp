#include <gtest/gtest.h>

#include "oracle/random.h"
#include "oracle/sketches.h"
#include "recovery/sparse_decoder.h"
#include "recovery/wide_syndrome.h"
#include "sketch/sparse_recovery.h"

namespace war::test {
namespace {

using Rows = std::vector<std::pair<std::string, int64_t>>;

Sketch wide_sketch(uint32_t k, const Rows& rows) {
  Parameters parameters = sparse(k, Scheme::kSis);
  parameters.key_type = KeyType::kBytea;
  Builder builder(Sketch::zero(parameters), true);
  for (const auto& [key, weight] : rows)
    builder.add(wide_update(parameters, bytes_of(key), {weight, 0}));
  return finish(builder);
}

Rows rows_of(const KeyedTerms& terms) {
  Rows rows;
  for (size_t i = 0; i < terms.size(); ++i)
    rows.emplace_back(text_of(terms.key(i)), terms.value(i));
  return rows;
}

TEST(WideKeys, EveryLengthAroundAChunkIsRecovered) {
  std::map<std::string, int64_t> totals;
  for (const size_t length : {0U, 1U, 14U, 15U, 16U, 29U, 30U, 31U, 1023U, 1024U}) {
    for (const char fill : {'\0', '\1', '\xff'})
      totals[std::string(length, fill)] = -1 - static_cast<int64_t>(totals.size());
  }
  const Rows rows(totals.begin(), totals.end());
  const auto k = static_cast<uint32_t>(rows.size());
  EXPECT_EQ(rows_of(**recover_wide(decode(encode(wide_sketch(k, rows)), Kind::kSparse))), rows);
  EXPECT_FALSE(recover_wide(wide_sketch(k - 1, rows)));
  EXPECT_EQ(error_of([] { wide_sketch(1, {{std::string(1025, 'x'), 1}}); }), ErrorCode::kTooLarge);
}

TEST(WideKeys, BytesDoNotDependOnBatchingOrOnKeysThatCameAndWent) {
  Random random(1);
  Rows rows;
  for (int i = 0; i < 9000; ++i)
    rows.emplace_back(concat("key ", random.below(2500)), random.index(20));
  rows.insert(rows.end(), {{std::string(900, 'x'), 5}, {std::string(900, 'x'), -5}});
  const Sketch sketch = wide_sketch(2500, rows);
  std::swap(rows.front(), rows.back());
  const ScopedHost scope;
  host().buffer_may_grow = [](size_t, size_t) { return false; };
  EXPECT_TRUE(encode(wide_sketch(2500, rows)) == encode(sketch));

  std::map<std::string, int64_t> totals;
  for (const auto& [key, weight] : rows) totals[key] += weight;
  std::erase_if(totals, [](const auto& entry) { return entry.second == 0; });
  EXPECT_EQ(rows_of(**recover_wide(sketch)), Rows(totals.begin(), totals.end()));
}

// Forging a wide syndrome takes lattice reduction, so this grafts on another sketch's instead.
TEST(WideKeys, TheDigestRefusesAForgedSyndrome) {
  const Rows decoy{{"decoy", 3}};
  const Bytes honest = encode(wide_sketch(2, {{"truth", 3}}));
  Bytes forged = encode(wide_sketch(2, decoy));
  constexpr size_t kTail = 3072 * 8 + 32;
  std::copy_n(honest.end() - kTail, kTail, forged.end() - kTail);
  const Sketch sketch = decode(resealed(forged), Kind::kSparse);

  const Lanes& lanes = sketch.compact->lanes();
  ASSERT_EQ(rows_of(wide_terms_at(SparseDecoder(lanes[0], 2).next_points().value(), lanes).value()),
            decoy);
  EXPECT_FALSE(recover_wide(sketch));
}

}  // namespace
}  // namespace war::test
