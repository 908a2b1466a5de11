// The files of `pg_war sketch`.
#include "cli/sketch_file.h"

#include "harness.h"
#include "support/record_literal.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace war;
  Bytes bytes(data, data + size);
  // Each sketch inside follows its length, and has a checksum of its own.
  for (size_t at = 4; (at = text_of(bytes).find("PGWS", at)) != std::string_view::npos; ++at) {
    const auto length = load_little<uint32_t>(&bytes[at - 4]);
    if (length <= size - at) fuzz::repair_checksum(std::span(bytes).subspan(at, length));
  }
  fuzz::repair_checksum(bytes);
  fuzz::as_statement([&] {
    const cli::SketchFile file = cli::SketchFile::decode(bytes);
    fuzz::require(file.encode() == bytes);
    for (const cli::TableSketch& table : file.tables) {
      const Sketch sketch = decode(bytes_of(table.bytes), Kind::kRows);
      for (const RowChange& change : recover_rows(sketch).value_or(Vector<RowChange>())) {
        if (table.plan.key_is_row && change.key) parse_record_literal(text_of(*change.key));
      }
      fuzz::exercise(sketch);
    }
  });
  return 0;
}
