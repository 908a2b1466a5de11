// SHA-256 and AES-256-CTR, from OpenSSL.
#pragma once

#include <array>
#include <initializer_list>

#include "support/bytes.h"

struct evp_cipher_ctx_st;

namespace war {

using Hash256 = std::array<uint8_t, 32>;

// The hash of the parts' concatenation.
Hash256 sha256(std::initializer_list<ByteView> parts);

// The AES-256-CTR key stream, with a big-endian counter block that starts at zero.
class KeyStream {
 public:
  KeyStream();
  KeyStream(const KeyStream&) = delete;
  KeyStream& operator=(const KeyStream&) = delete;
  ~KeyStream();

  void restart(const Hash256& key);
  void read(std::span<uint8_t> out);

 private:
  evp_cipher_ctx_st* context_;
};

}  // namespace war
