#include "sketch/format.h"

#include <algorithm>

#include "support/envelope.h"

namespace war {
namespace {

constexpr Envelope kEnvelope{"PGWS", kFormatVersion, "sketch"};

// Enough for everything but the entries or the compact parts.
constexpr size_t kOverheadBytes = 256;
constexpr size_t kEntryBytes = sizeof(int64_t) + sizeof(Int128);

template <class Enum>
void put_code(ByteWriter& out, Enum value) {
  out.put<uint8_t>(static_cast<uint8_t>(value));
}

// Codes are consecutive. A later release may add more.
template <class Enum>
Enum get_code(ByteReader& in, const char* what, Enum first, Enum last) {
  const auto code = in.get<uint8_t>();
  if (code < static_cast<uint8_t>(first) || code > static_cast<uint8_t>(last)) {
    in.reject(concat("Its ", what, " has code ", code, ", which this release does not know."));
  }
  return static_cast<Enum>(code);
}

void write_parameters(const Parameters& parameters, ByteWriter& out) {
  put_code(out, parameters.key_type);
  put_code(out, parameters.hash.scheme);
  out.put<uint8_t>(parameters.hash.builtin() ? 0 : 1);
  if (!parameters.hash.builtin()) out.put_bytes(parameters.hash.key);
  out.put<uint32_t>(parameters.capacity);
  if (!has_shape(parameters.kind)) return;
  out.put<uint8_t>(parameters.shape.order);
  for (const uint32_t size : parameters.shape.modes()) out.put<uint32_t>(size);
}

Parameters read_parameters(ByteReader& in, Kind kind) {
  Parameters parameters;
  parameters.kind = kind;
  parameters.key_type = get_code(in, "key type", KeyType::kInteger, KeyType::kInteger);
  parameters.hash.scheme = get_code(in, "scheme", Scheme::kRlwe, schemes().back().scheme);
  if (get_code<uint8_t>(in, "hash key source", 0, 1) == 1) {
    std::ranges::copy(in.take(sizeof(KeyId)), parameters.hash.key.begin());
    in.require(!parameters.hash.builtin(), "Its hash key's digest is zero.");
  }
  parameters.capacity = in.get<uint32_t>();
  if (has_shape(kind)) {
    parameters.shape.order = in.get<uint8_t>();
    in.require(parameters.shape.order <= kMaxOrder, "Its shape has too many modes.");
    for (size_t mode = 0; mode < parameters.shape.order; ++mode)
      parameters.shape.sizes[mode] = in.get<uint32_t>();
  }
  try {
    validate(parameters);
  } catch (const Error& error) {
    in.reject(concat("Its parameters are impossible: ", error.what(), "."));
  }
  return parameters;
}

void write_tally(const Tally& tally, ByteWriter& out) {
  out.put<uint16_t>(static_cast<uint16_t>(tally.scale));
  out.put<uint64_t>(tally.rows);
  out.put<uint64_t>(tally.key_bits);
  out.put<UInt128>(tally.cost);
}

Tally read_tally(ByteReader& in, const Budget& budget) {
  Tally tally;
  tally.scale = in.get<uint16_t>();
  tally.rows = in.get<uint64_t>();
  tally.key_bits = in.get<uint64_t>();
  tally.cost = in.get<UInt128>();
  in.require(tally.scale <= kMaxScale, "Its scale is out of range.");
  in.require(tally.rows <= kMaxRows, "Its row count is out of range.");
  in.require(tally.cost < budget.limit(), "Its cost is past the budget.");
  in.require(tally.rows != 0 || (tally.cost == 0 && tally.key_bits == 0),
             "It has a cost or keys but no rows.");
  in.require(tally.cost != 0 || tally.scale == 0, "It has a scale but no weight.");
  return tally;
}

void write_entries(const Entries& entries, ByteWriter& out) {
  out.put<uint32_t>(static_cast<uint32_t>(entries.size()));
  for (const Term& entry : entries) {
    out.put<int64_t>(entry.index);
    out.put<Int128>(entry.value);
  }
}

// `allowance` is what the entries may cost.
Entries read_entries(ByteReader& in, const Sketch& sketch, UInt128 allowance) {
  const size_t count = in.get<uint32_t>();
  in.require(sketch.tally.rows <= kMaxExplicitRows, "It has too many rows for the explicit form.");
  in.require(count <= sketch.tally.rows, "It has more entries than rows.");
  const Budget& budget = sketch.parameters.budget();
  Entries entries;
  entries.reserve(count);
  for (size_t i = 0; i < count; ++i) {
    const Term entry{in.get<int64_t>(), in.get<Int128>()};
    in.require(entry.value != 0, "It has an entry whose total is zero.");
    in.require(i == 0 || entries.back().index < entry.index, "Its entries are out of order.");
    in.require((zigzag(entry.index) & ~sketch.tally.key_bits) == 0,
               "It has a key outside its key bits.");
    const UInt128 cost = budget.cost(index_width(entry.index), entry.value);
    in.require(cost <= allowance, "Its entries cost more than its rows did.");
    allowance -= cost;
    entries.push_back(entry);
  }
  return entries;
}

void read_body(ByteReader& in, Form form, Sketch& sketch) {
  sketch.parameters = read_parameters(in, sketch.parameters.kind);
  sketch.tally = read_tally(in, sketch.parameters.budget());
  sketch.null_total = in.get<Int128>();
  const UInt128 null_cost = sketch.parameters.budget().cost(0, sketch.null_total);
  in.require(null_cost <= sketch.tally.cost, "Its NULL key costs more than its rows did.");
  in.require(
      !has_shape(sketch.parameters.kind) || (form == Form::kCompact && sketch.null_total == 0),
      "A matrix or tensor is always compact and has no NULL key.");
  if (form == Form::kExplicit) {
    sketch.entries = read_entries(in, sketch, sketch.tally.cost - null_cost);
    return;
  }
  sketch.compact = Compact::read(in, sketch.parameters);
  in.require(sketch.tally.cost != 0 || sketch.is_zero(), "It has content but no weight.");
}

}  // namespace

Bytes encode(const Sketch& sketch) {
  ByteWriter out = kEnvelope.begin(kOverheadBytes + sketch.entries.size() * kEntryBytes +
                                   (sketch.compact ? sketch.compact->memory_bytes() : 0));
  put_code(out, sketch.parameters.kind);
  put_code(out, sketch.form());
  if (sketch.form() != Form::kEmpty) {
    write_parameters(sketch.parameters, out);
    write_tally(sketch.tally, out);
    out.put<Int128>(sketch.null_total);
    if (sketch.compact) {
      sketch.compact->write(out);
    } else {
      write_entries(sketch.entries, out);
    }
  }
  return Envelope::seal(std::move(out));
}

Sketch decode(ByteView bytes, Kind kind) {
  ByteReader in = kEnvelope.open(bytes);
  const Kind stored = get_code(in, "kind", Kind::kSparse, Kind::kTensor);
  if (stored != kind) {
    in.reject(concat("It is a ", name_of(stored), " sketch, not a ", name_of(kind), " sketch."));
  }
  const Form form = get_code(in, "form", Form::kEmpty, Form::kCompact);
  Sketch sketch = Sketch::empty(kind);
  if (form != Form::kEmpty) read_body(in, form, sketch);
  in.require_end();
  return sketch;
}

}  // namespace war
