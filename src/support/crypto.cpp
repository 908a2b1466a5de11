#include "support/crypto.h"

#include <openssl/err.h>
#include <openssl/evp.h>

#include <algorithm>
#include <new>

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

// OpenSSL 3 looks an algorithm up by name on each one-shot call, so it is fetched once.
Hash256 sha256(std::initializer_list<ByteView> parts) {
  static EVP_MD* const algorithm =
      checked(EVP_MD_fetch(nullptr, "SHA256", nullptr), "find SHA-256");
  static EVP_MD_CTX* const context = checked(EVP_MD_CTX_new(), "allocate a hash context");
  check(EVP_DigestInit_ex2(context, algorithm, nullptr) == 1, "start SHA-256");
  for (const ByteView part : parts) {
    check(EVP_DigestUpdate(context, part.data(), part.size()) == 1, "compute SHA-256");
  }
  Hash256 hash{};
  check(EVP_DigestFinal_ex(context, hash.data(), nullptr) == 1, "finish SHA-256");
  return hash;
}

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
