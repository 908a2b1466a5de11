#include "sketch/explicit_format.h"

#include "sketch/update.h"

namespace war {

void write_entries(const Sketch& sketch, ByteWriter& out) {
  const KeyedTerms& wide = sketch.wide_entries;
  out.put<uint32_t>(static_cast<uint32_t>(sketch.entries.size() + wide.size()));
  for (const Term& entry : sketch.entries) {
    out.put<int64_t>(entry.index);
    out.put<Int128>(entry.value);
  }
  for (size_t i = 0; i < wide.size(); ++i) {
    out.put<uint16_t>(static_cast<uint16_t>(wide.key(i).size()));
    out.put_bytes(wide.key(i));
    out.put<Int128>(wide.value(i));
  }
}

void read_entries(ByteReader& in, UInt128 allowance, Sketch& sketch) {
  const size_t count = in.get<uint32_t>();
  in.require(sketch.tally.rows <= kMaxExplicitRows, "It has too many rows for the explicit form.");
  in.require(count <= sketch.tally.rows, "It has more entries than rows.");
  const Parameters& parameters = sketch.parameters;
  const auto read_total = [&](int64_t index, bool in_order) {
    const auto total = in.get<Int128>();
    in.require(total != 0, "It has an entry whose total is zero.");
    in.require(in_order, "Its entries are out of order.");
    in.require((zigzag(index) & ~sketch.tally.key_bits) == 0, "It has a key outside its key bits.");
    const UInt128 cost =
        parameters.budget().cost(index_width(index), charged_weight(parameters, total));
    in.require(cost <= allowance, "Its entries cost more than its rows did.");
    allowance -= cost;
    return total;
  };
  for (size_t i = 0; i < count; ++i) {
    if (parameters.has_wide_keys()) {
      const ByteView key = in.take(in.get<uint16_t>());
      int64_t index = 0;
      in.require_valid("It has an impossible key",
                       [&] { index = wide_update(parameters, key, {}).key.value(); });
      sketch.wide_entries.add(
          key, read_total(index, i == 0 || text_of(sketch.wide_entries.key(i - 1)) < text_of(key)));
    } else {
      const auto index = in.get<int64_t>();
      const Int128 total = read_total(index, i == 0 || sketch.entries.back().index < index);
      append_tightly(sketch.entries, {index, total});
    }
  }
}

}  // namespace war
