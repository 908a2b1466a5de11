#include <gtest/gtest.h>

#include "oracle/random.h"
#include "oracle/sketches.h"
#include "sketch/sparse_recovery.h"

namespace war::test {
namespace {

std::vector<Bytes> samples() {
  const Entries entries{{-7, 300}, {2, -1}, {int64_t{1} << 30, 5}};
  return {encode(Sketch::empty(Kind::kSparse)), encode(build(sparse(3), entries, false)),
          encode(build(sparse(3), entries))};
}

bool refused(ByteView bytes) {
  return error_of([&] { decode(bytes, Kind::kSparse); }) == ErrorCode::kMalformed;
}

TEST(Format, RefusesDamageAnywhere) {
  for (const Bytes& bytes : samples()) {
    ASSERT_FALSE(refused(bytes));
    for (size_t at = 0; at < bytes.size(); at += at < 300 ? 1 : 997) {
      Bytes damaged = bytes;
      damaged[at] ^= 0x10;
      ASSERT_TRUE(refused(damaged)) << at;
      ASSERT_TRUE(refused(ByteView(bytes).first(at))) << at;
    }
  }
}

TEST(Format, RefusesAnyOtherLengthUnderAGoodChecksum) {
  for (Bytes bytes : samples()) {
    for (size_t size = sizeof(Hash256); size < bytes.size(); size += size < 400 ? 1 : 9973) {
      ASSERT_TRUE(refused(resealed(ByteView(bytes).first(size)))) << size;
    }
    bytes.push_back(0);
    EXPECT_TRUE(refused(resealed(bytes)));
  }
}

// Whatever gets past the parser is in its one canonical encoding, and is safe to use.
TEST(Format, AcceptsOnlyCanonicalBytes) {
  for (const Bytes& bytes : samples()) {
    for (size_t at = 0; at < std::min<size_t>(bytes.size(), 220); ++at) {
      for (const int flip : {0x01, 0x80, 0xff}) {
        Bytes changed = bytes;
        changed[at] ^= static_cast<uint8_t>(flip);
        changed = resealed(changed);
        if (refused(changed)) continue;
        const Sketch sketch = decode(changed, Kind::kSparse);
        ASSERT_TRUE(encode(sketch) == changed) << at;
        const auto answer = recover_sparse(sketch);
        ASSERT_TRUE(!answer || !sketch.compact || (*answer)->size() == 3) << at;
      }
    }
  }
}

}  // namespace
}  // namespace war::test
