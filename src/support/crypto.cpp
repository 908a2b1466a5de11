#include "support/crypto.h"

#include <openssl/err.h>
#include <openssl/evp.h>

#include <algorithm>
#include <utility>

namespace war {
namespace {

void check(bool succeeded, const char* action) {
  if (succeeded) return;
  const char* reason = ERR_reason_error_string(ERR_peek_last_error());
  // The server's TLS code reads the same queue and must not find our errors in it.
  ERR_clear_error();
  throw Error(ErrorCode::kInternal, concat("OpenSSL could not ", action),
              reason == nullptr ? "" : concat("It reports: ", reason, "."));
}

template <class T>
T* checked(T* pointer, const char* action) {
  check(pointer != nullptr, action);
  return pointer;
}

}  // namespace

// OpenSSL 3 deprecates these calls in favour of EVP, which allocates for each hash and takes half
// as long again on a short row. They cannot fail.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

Sha256::Sha256() { SHA256_Init(&context_); }

void Sha256::flush() {
  SHA256_Update(&context_, buffer_.data(), std::exchange(used_, 0));
  flushed_ = true;
}

void Sha256::put_long(ByteView bytes) {
  constexpr size_t kPollBytes = size_t{4} << 20;
  flush();
  for (; bytes.size() > kPollBytes; bytes = bytes.subspan(kPollBytes)) {
    SHA256_Update(&context_, bytes.data(), kPollBytes);
    poll();
  }
  SHA256_Update(&context_, bytes.data(), bytes.size());
}

Hash256 Sha256::finish() {
  Hash256 hash;
  // A short message is padded here, so that all its blocks go through in one call.
  const size_t padded =
      (used_ + 1 + sizeof(uint64_t) + SHA256_CBLOCK - 1) / SHA256_CBLOCK * SHA256_CBLOCK;
  if (flushed_ || padded > buffer_.size()) {
    flush();
    SHA256_Final(hash.data(), &context_);
    return hash;
  }
  std::memset(&buffer_[used_], 0, padded - used_);
  buffer_[used_] = 0x80;
  store_little(&buffer_[padded - sizeof(uint64_t)], __builtin_bswap64(8 * used_));
  SHA256_Update(&context_, buffer_.data(), padded);
  for (size_t i = 0; i < 8; ++i) store_little(&hash[4 * i], __builtin_bswap32(context_.h[i]));
  return hash;
}

#pragma GCC diagnostic pop

Hash256 sha256(std::initializer_list<ByteView> parts) {
  Sha256 hash;
  for (const ByteView part : parts) hash.put_bytes(part);
  return hash.finish();
}

// OpenSSL 3 looks an algorithm up by name on each use, so it is fetched once.
KeyStream::KeyStream() {
  static EVP_CIPHER* const algorithm =
      checked(EVP_CIPHER_fetch(nullptr, "AES-256-CTR", nullptr), "find AES-256-CTR");
  context_ = checked(EVP_CIPHER_CTX_new(), "allocate a cipher context");
  const bool started = EVP_EncryptInit_ex2(context_, algorithm, nullptr, nullptr, nullptr) == 1;
  if (!started) EVP_CIPHER_CTX_free(context_);
  check(started, "start AES-256-CTR");
}

KeyStream::~KeyStream() { EVP_CIPHER_CTX_free(context_); }

void KeyStream::restart(const Hash256& key) {
  constexpr std::array<uint8_t, 16> kCounter{};
  check(EVP_EncryptInit_ex2(context_, nullptr, key.data(), kCounter.data(), nullptr) == 1,
        "set an AES key");
}

void KeyStream::read(std::span<uint8_t> out) {
  static constexpr std::array<uint8_t, 8192> kZeros{};
  while (!out.empty()) {
    const size_t count = std::min(out.size(), kZeros.size());
    int written = 0;
    check(EVP_EncryptUpdate(context_, out.data(), &written, kZeros.data(),
                            static_cast<int>(count)) == 1,
          "compute AES-256-CTR");
    out = out.subspan(count);
  }
}

}  // namespace war
