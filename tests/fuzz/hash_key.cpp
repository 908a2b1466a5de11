// Exported hash keys. The smallest is 7 MB, so an input stands for a longer one: a byte that gives
// the number of parts, the header, and a pattern that is repeated to fill the parts.
#include "digest/sampled_key.h"
#include "harness.h"

namespace war::fuzz {
namespace {

constexpr size_t kHeaderBytes = 7;

Bytes expand(ByteView input) {
  const ByteView pattern = input.subspan(1 + kHeaderBytes);
  Bytes bytes(kHeaderBytes + input[0] % 129 * kKeyPartBytes + input[0] / 129 + sizeof(Hash256));
  std::ranges::copy(input.subspan(1, kHeaderBytes), bytes.begin());
  const std::span<uint8_t> parts = std::span(bytes).subspan(kHeaderBytes);
  size_t filled = std::min(pattern.size(), parts.size());
  std::copy_n(pattern.begin(), filled, parts.begin());
  for (; filled < parts.size(); filled *= 2)
    std::copy_n(parts.data(), std::min(filled, parts.size() - filled), &parts[filled]);
  repair_checksum(bytes);
  return bytes;
}

void hash_with(const ExportedKey& key, int64_t index) {
  static const ExportedKey* current = nullptr;
  current = &key;
  key_store() = {[](const HashSpec&) {},
                 [](const HashSpec&, size_t number, RingPair& out) {
                   require(number < current->manifest.part_count());
                   current->manifest.check_part(number, current->part(number));
                   read_key_part(current->part(number), out);
                 }};
  Parameters parameters;
  parameters.hash = KeyManifest(key.manifest.hash(), key.manifest.hashes()).hash();
  parameters.capacity = 2;
  Builder builder(Sketch::zero(parameters), true);
  builder.add(Update{index, {3, 0}});
  builder.settle();
  const Sketch sketch = builder.result();
  require(is_recoverable(sketch));
  exercise(sketch);
}

}  // namespace
}  // namespace war::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace war;
  if (size < 1 + fuzz::kHeaderBytes + sizeof(int16_t)) return 0;
  const Bytes bytes = fuzz::expand({data, size});
  try {
    const ExportedKey key = ExportedKey::read(bytes);
    fuzz::as_statement(
        [&] { fuzz::hash_with(key, load_little<int16_t>(data + size - sizeof(int16_t)) * 3); });
  } catch (const Error& error) {
    fuzz::require(error.code() == ErrorCode::kMalformed);
  }
  return 0;
}
