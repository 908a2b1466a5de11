#include "support/crypto.h"

#include <gtest/gtest.h>
#include <openssl/evp.h>

namespace war::test {
namespace {

TEST(Sha256, AgreesWithOpenSslAtEveryLengthAndSplit) {
  Bytes message;
  for (size_t length = 0; length < 1200; ++length) {
    Hash256 expected{};
    ASSERT_EQ(EVP_Digest(message.data(), length, expected.data(), nullptr, EVP_sha256(), nullptr),
              1);
    const ByteView all = message;
    ASSERT_EQ(sha256({all}), expected) << length;
    ASSERT_EQ(sha256({all.first(length / 3), all.subspan(length / 3)}), expected) << length;
    message.push_back(static_cast<uint8_t>(length * 31));
  }
}

}  // namespace
}  // namespace war::test
