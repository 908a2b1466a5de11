#include "digest/hash_key.h"

namespace war {

KeyStore& key_store() {
  static constinit KeyStore store{
      reject_missing_key,
      [](const HashSpec& hash, size_t /*number*/, RingPair& /*out*/) { reject_missing_key(hash); }};
  return store;
}

void reject_missing_key(const HashSpec& hash) {
  throw Error(ErrorCode::kMissingHashKey, concat("hash key ", to_hex(hash.key), " does not exist"),
              "The sketch was built with a sampled hash key.",
              "Copy the key to this database with war_hash_key_export and war_hash_key_import.");
}

void require_key(const HashSpec& hash) {
  if (!hash.builtin()) key_store().require(hash);
}

// Anyone can check that nothing is hidden in the built-in key: it is the expansion of a fixed
// label.
void load_ciphertext(const HashSpec& hash, size_t number, RingPair& out) {
  if (!hash.builtin()) return key_store().load(hash, number, out);
  std::array<uint8_t, 4> counter{};
  store_little(counter.data(), static_cast<uint32_t>(number));
  KeyStream stream;
  stream.restart(sha256({bytes_of("pg_war/1/"), bytes_of(info(hash.scheme).name), counter}));
  sample_ring_pair([&stream](std::span<uint8_t> bytes) { stream.read(bytes); }, out);
}

void sample_ring_pair(const std::function<void(std::span<uint8_t>)>& read, RingPair& out) {
  std::array<uint8_t, 8192> words{};
  for (RingElement& element : out) {
    for (size_t filled = 0; filled < kRingResidues;) {
      const auto batch =
          std::span(words).first(std::min(words.size(), 4 * (kRingResidues - filled)));
      read(batch);
      filled = sample_ring_element(batch, element, filled);
    }
  }
}

}  // namespace war
