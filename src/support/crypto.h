// SHA-256 and AES-256-CTR, from OpenSSL.
#pragma once

#include <openssl/sha.h>

#include <array>
#include <initializer_list>

#include "support/bytes.h"

struct evp_cipher_ctx_st;

namespace war {

using Hash256 = std::array<uint8_t, 32>;

// Small writes are gathered here, since a call into OpenSSL costs more than hashing a few bytes.
class Sha256 {
 public:
  Sha256();

  template <class Integer>
  void put(std::type_identity_t<Integer> value) {
    if (used_ + sizeof value > buffer_.size()) flush();
    store_little(&buffer_[used_], value);
    used_ += sizeof value;
  }

  void put_bytes(ByteView bytes) {
    if (used_ + bytes.size() > buffer_.size()) return put_long(bytes);
    if (!bytes.empty()) std::memcpy(&buffer_[used_], bytes.data(), bytes.size());
    used_ += bytes.size();
  }

  Hash256 finish();

 private:
  void flush();
  void put_long(ByteView bytes);

  SHA256_CTX context_;
  size_t used_ = 0;
  bool flushed_ = false;
  std::array<uint8_t, 512> buffer_;
};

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
