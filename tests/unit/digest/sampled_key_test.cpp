#include "digest/sampled_key.h"

#include <gtest/gtest.h>

#include "oracle/sketches.h"
#include "support/envelope.h"

namespace war::test {
namespace {

TEST(SampledKey, PartsAreFreshAndSpreadOverTheResidues) {
  const Bytes part = sample_key_part();
  EXPECT_NE(part, sample_key_part());
  const auto pair = std::make_unique<RingPair>();
  read_key_part(part, *pair);
  std::array<int, 8> octants{};
  for (size_t i = 0; i < kRingResidues; ++i)
    ++octants[uint64_t{8} * (*pair)[1].residues[i] / kRingPrimes[i % 4]];
  // Nine standard deviations.
  for (const int count : octants) EXPECT_NEAR(count, 2048, 400);
}

TEST(SampledKey, ExportRoundTripsAndDamageIsRefused) {
  KeyManifest manifest(Scheme::kGsw, 16);
  ByteWriter out = manifest.begin_export();
  for (size_t number = 0; number < manifest.part_count(); ++number) {
    const Bytes part = sample_key_part();
    manifest.add_part(part);
    out.put_bytes(part);
  }
  Bytes exported = Envelope::seal(std::move(out));
  const ExportedKey key = ExportedKey::read(exported);
  EXPECT_EQ(key.manifest.hash(), manifest.hash());
  EXPECT_EQ(error_of([&] { manifest.check_part(3, key.part(3)); }), std::nullopt);
  EXPECT_EQ(error_of([&] { manifest.check_part(3, key.part(4)); }), ErrorCode::kDamagedHashKey);
  EXPECT_EQ(error_of([&] { KeyManifest(manifest.hash(), manifest.hashes().subspan(32)); }),
            ErrorCode::kDamagedHashKey);
  exported[5000] ^= 1;
  EXPECT_EQ(error_of([&] { ExportedKey::read(exported); }), ErrorCode::kMalformed);
}

}  // namespace
}  // namespace war::test
