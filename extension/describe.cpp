#include "describe.h"

#include "key_store.h"
#include "sketch/format.h"

namespace war::pg {
namespace {

class JsonObject {
 public:
  // `json` is JSON already.
  void add_json(std::string_view name, std::string_view json) {
    text_ += concat(text_.empty() ? "\"" : ", \"", name, "\": ", json);
  }

  void add_number(std::string_view name, Int128 number) { add_json(name, to_decimal(number)); }

  void add_text(std::string_view name, std::string_view text) {
    const std::string terminated(text);
    add_json(name, server([&] {
               StringInfo escaped = makeStringInfo();
               escape_json(escaped, terminated.c_str());
               return escaped->data;
             }));
  }

  Datum datum() const {
    const std::string object = concat("{", text_, "}");
    return server([&] { return DirectFunctionCall1(jsonb_in, CStringGetDatum(object.c_str())); });
  }

 private:
  std::string text_;
};

// Rounded towards zero at four digits, so that it stays below 1.
std::string fraction(UInt128 part, UInt128 whole) {
  unsigned places = 0;
  for (; part != 0 && part / whole < 1000; part *= 10) ++places;
  return concat(part / whole, "e-", places);
}

}  // namespace

Datum describe(ByteView stored, Kind kind) {
  const Sketch sketch = decode(stored, kind);
  const Parameters& parameters = sketch.parameters;
  JsonObject json;
  json.add_text("kind", name_of(kind));
  json.add_text("form", name_of(sketch.form()));
  json.add_number("rows", sketch.tally.rows);
  json.add_number("scale", sketch.tally.scale);
  json.add_json("budget_used", fraction(sketch.tally.cost, parameters.budget().limit()));
  json.add_number("bytes", stored.size());
  json.add_number("format_version", kFormatVersion);
  if (sketch.form() == Form::kEmpty) {
    for (const char* name : {"key_type", "scheme", "hash_key", "assumption", "capacity"}) {
      json.add_json(name, "null");
    }
    return json.datum();
  }
  const SchemeInfo& scheme = info(parameters.hash.scheme);
  json.add_text("key_type", name_of(parameters.key_type));
  json.add_text("scheme", scheme.name);
  if (parameters.hash.builtin()) {
    json.add_text("hash_key", kBuiltinKeyName);
  } else {
    json.add_text("hash_key", name_of_key(parameters.hash).value_or(to_hex(parameters.hash.key)));
    json.add_text("hash_key_id", to_hex(parameters.hash.key));
  }
  if (is_sis(scheme.scheme))
    json.add_json("counts", scheme.scheme == Scheme::kSisCounts ? "true" : "false");
  json.add_text("assumption", assumption(parameters.hash));
  json.add_number("capacity", parameters.capacity);
  if (has_shape(kind)) {
    std::string bounds;
    for (const uint32_t size : parameters.shape.modes())
      bounds += concat(bounds.empty() ? "" : ", ", size - 1);
    json.add_json("shape", concat("[", bounds, "]"));
  }
  return json.datum();
}

}  // namespace war::pg
