#include "digest/hash_key.h"

namespace war {
namespace {

// Anyone can check that nothing is hidden in this key: it is the expansion of a fixed label.
void expand_builtin(Scheme scheme, size_t number, RingPair& out) {
  std::array<uint8_t, 4> counter{};
  store_little(counter.data(), static_cast<uint32_t>(number));
  KeyStream stream;
  stream.restart(sha256({bytes_of("pg_war/1/"), bytes_of(info(scheme).name), counter}));

  std::array<uint8_t, 4096> words{};
  for (RingElement& element : out) {
    for (size_t filled = 0; filled < kRingResidues;) {
      // Never more words than could be needed, so the second element starts where the first ends.
      const auto batch =
          std::span(words).first(std::min(words.size(), 4 * (kRingResidues - filled)));
      stream.read(batch);
      filled = sample_ring_element(batch, element, filled);
    }
  }
}

}  // namespace

KeyStore& key_store() {
  static constinit KeyStore store = [](const HashSpec& hash, size_t /*number*/, RingPair& /*out*/) {
    throw Error(ErrorCode::kMissingHashKey,
                concat("hash key ", to_hex(hash.key), " does not exist"));
  };
  return store;
}

void load_ciphertext(const HashSpec& hash, size_t number, RingPair& out) {
  if (hash.builtin()) {
    expand_builtin(hash.scheme, number, out);
  } else {
    key_store()(hash, number, out);
  }
}

}  // namespace war
