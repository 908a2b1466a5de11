// Sketch bytes.
#include "harness.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace war;
  constexpr size_t kKindOffset = 5;
  if (size <= kKindOffset) return 0;
  Bytes bytes(data, data + size);
  fuzz::repair_checksum(bytes);
  fuzz::as_statement([&] {
    const Sketch sketch =
        decode(bytes, static_cast<Kind>(std::clamp<uint8_t>(data[kKindOffset], 1, 4)));
    fuzz::require(encode(sketch) == bytes);
    fuzz::exercise(sketch);
  });
  return 0;
}
