#include "sketch/format.h"

#include <algorithm>

#include "sketch/explicit_format.h"
#include "support/envelope.h"

namespace war {
namespace {

constexpr Envelope kEnvelope{"PGWS", kFormatVersion, "sketch"};

// Enough for everything but the entries or the compact parts.
constexpr size_t kOverheadBytes = 256;

void write_parameters(const Parameters& parameters, ByteWriter& out) {
  out.put_code(parameters.key_type);
  out.put_code(parameters.hash.scheme);
  out.put<uint8_t>(parameters.hash.builtin() ? 0 : 1);
  if (!parameters.hash.builtin()) {
    out.put_bytes(parameters.hash.key);
    out.put<uint8_t>(parameters.hash.key_width);
  }
  out.put<uint32_t>(parameters.capacity);
  if (!has_shape(parameters.kind)) return;
  out.put<uint8_t>(parameters.shape.order);
  for (const uint32_t size : parameters.shape.modes()) out.put<uint32_t>(size);
}

Parameters read_parameters(ByteReader& in, Kind kind) {
  Parameters parameters;
  parameters.kind = kind;
  parameters.key_type = in.get_code("key type", KeyType::kInteger, KeyType::kLiteral);
  parameters.hash.scheme = in.get_code("scheme", Scheme::kRlwe, schemes().back().scheme);
  if (in.get_code<uint8_t>("hash key source", 0, 1) == 1) {
    std::ranges::copy(in.take(sizeof(KeyId)), parameters.hash.key.begin());
    in.require(!parameters.hash.builtin(), "Its hash key's id is zero.");
    parameters.hash.key_width = in.get<uint8_t>();
  }
  parameters.capacity = in.get<uint32_t>();
  if (has_shape(kind)) {
    parameters.shape.order = in.get<uint8_t>();
    in.require(parameters.shape.order <= kMaxOrder, "Its shape has too many modes.");
    for (size_t mode = 0; mode < parameters.shape.order; ++mode)
      parameters.shape.sizes[mode] = in.get<uint32_t>();
  }
  in.require_valid("Its parameters are impossible", [&] { validate(parameters); });
  return parameters;
}

void write_tally(const Tally& tally, ByteWriter& out) {
  out.put<uint16_t>(static_cast<uint16_t>(tally.scale));
  out.put<uint64_t>(tally.rows);
  out.put<uint64_t>(tally.key_bits);
  out.put<UInt128>(tally.cost);
}

Tally read_tally(ByteReader& in, const Parameters& parameters) {
  Tally tally;
  tally.scale = in.get<uint16_t>();
  tally.rows = in.get<uint64_t>();
  tally.key_bits = in.get<uint64_t>();
  tally.cost = in.get<UInt128>();
  in.require(tally.scale <= kMaxScale, "Its scale is out of range.");
  in.require(tally.rows <= kMaxRows, "Its row count is out of range.");
  in.require(tally.cost < parameters.budget().limit(), "Its cost is past the budget.");
  const bool has_indexes = !parameters.has_wide_keys() || parameters.has_row_limbs();
  in.require(parameters.kind != Kind::kRows || tally.scale == 0, "A row sketch has no scale.");
  in.require(tally.key_width() <= (!has_indexes ? 0 : parameters.hash.key_width),
             "Its key bits are too wide.");
  in.require(tally.rows != 0 || (tally.cost == 0 && tally.key_bits == 0),
             "It has a cost or keys but no rows.");
  in.require(tally.cost != 0 || tally.scale == 0, "It has a scale but no weight.");
  return tally;
}

void read_body(ByteReader& in, Form form, Sketch& sketch) {
  sketch.parameters = read_parameters(in, sketch.parameters.kind);
  sketch.tally = read_tally(in, sketch.parameters);
  sketch.null_total = in.get<Int128>();
  const UInt128 null_cost = sketch.parameters.budget().cost(0, sketch.null_total);
  in.require(null_cost <= sketch.tally.cost, "Its NULL key costs more than its rows did.");
  in.require(sketch.parameters.kind == Kind::kSparse || sketch.null_total == 0,
             "Only a sparse sketch has a NULL total.");
  in.require(!has_shape(sketch.parameters.kind) || form == Form::kCompact,
             "A matrix or tensor is always compact.");
  if (form == Form::kExplicit) {
    read_entries(in, sketch.tally.cost - null_cost, sketch);
    return;
  }
  sketch.compact = Compact::read(in, sketch.parameters);
  in.require(sketch.tally.cost != 0 || sketch.is_zero(), "It has content but no weight.");
}

}  // namespace

Bytes encode(const Sketch& sketch) {
  ByteWriter out = kEnvelope.begin(kOverheadBytes + sketch.entries.size() * sizeof(Term) +
                                   sketch.wide_entries.memory_bytes() +
                                   (sketch.compact ? sketch.compact->memory_bytes() : 0));
  out.put_code(sketch.parameters.kind);
  out.put_code(sketch.form());
  if (sketch.form() != Form::kEmpty) {
    write_parameters(sketch.parameters, out);
    write_tally(sketch.tally, out);
    out.put<Int128>(sketch.null_total);
    if (sketch.compact) {
      sketch.compact->write(out);
    } else {
      write_entries(sketch, out);
    }
  }
  return Envelope::seal(std::move(out));
}

Sketch decode(ByteView bytes, Kind kind) {
  ByteReader in = kEnvelope.open(bytes);
  const Kind stored = in.get_code("kind", Kind::kSparse, Kind::kRows);
  if (stored != kind) {
    in.reject(concat("It is a ", name_of(stored), " sketch, not a ", name_of(kind), " sketch."));
  }
  const Form form = in.get_code("form", Form::kEmpty, Form::kCompact);
  Sketch sketch = Sketch::empty(kind);
  if (form != Form::kEmpty) read_body(in, form, sketch);
  in.require_end();
  return sketch;
}

}  // namespace war
