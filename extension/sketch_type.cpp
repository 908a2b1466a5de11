// What every sketch type has: input and output, arithmetic, union and inspection.
#include "aggregate_state.h"
#include "describe.h"
#include "sketch/format.h"
#include "sketch/recoverable.h"

namespace war::pg {
namespace {

constexpr std::string_view kHexPrefix = "\\x";

// Text input, binary input and the cast from bytea all come through here.
Datum validated(ByteView bytes, Kind kind) {
  decode(bytes, kind);
  return varlena_datum(bytes);
}

Datum text_input(FunctionCallInfo fcinfo, Kind kind) {
  constexpr std::string_view kSpace = " \t\r\n";
  std::string_view text = PG_GETARG_CSTRING(0);
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  text = text.substr(0, text.find_last_not_of(kSpace) + 1);
  const std::optional<Bytes> bytes =
      text.starts_with(kHexPrefix) ? from_hex(text.substr(kHexPrefix.size())) : std::nullopt;
  if (!bytes) {
    throw Error(ErrorCode::kMalformedText,
                concat("invalid input syntax for type war_", name_of(kind)),
                "A sketch is written as \\x and pairs of hexadecimal digits.");
  }
  try {
    return validated(*bytes, kind);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kMalformed) throw;
    throw Error(ErrorCode::kMalformedText, error.what(), error.detail(), error.hint());
  }
}

Datum text_output(FunctionCallInfo fcinfo) {
  const ByteView bytes = payload(PG_GETARG_DATUM(0));
  const size_t length = kHexPrefix.size() + 2 * bytes.size();
  auto* text = static_cast<char*>(server([length] { return palloc(length + 1); }));
  write_hex(bytes, std::ranges::copy(kHexPrefix, text).out);
  text[length] = '\0';
  return CStringGetDatum(text);
}

Datum binary_input(FunctionCallInfo fcinfo, Kind kind) {
  auto* message = reinterpret_cast<StringInfo>(PG_GETARG_POINTER(0));
  const std::string_view rest(message->data + message->cursor,
                              static_cast<size_t>(message->len - message->cursor));
  message->cursor = message->len;
  return validated(bytes_of(rest), kind);
}

Datum sum(FunctionCallInfo fcinfo, Kind kind, bool subtract) {
  Sketch left = sketch_argument(fcinfo, 0, kind);
  Sketch right = sketch_argument(fcinfo, 1, kind);
  if (subtract) right.negate();
  left.add(std::move(right));
  return sketch_datum(left);
}

Datum negation(FunctionCallInfo fcinfo, Kind kind) {
  Sketch sketch = sketch_argument(fcinfo, 0, kind);
  sketch.negate();
  return sketch_datum(sketch);
}

Datum is_zero(FunctionCallInfo fcinfo, Kind kind) {
  return BoolGetDatum(sketch_argument(fcinfo, 0, kind).is_zero());
}

Datum is_recoverable(FunctionCallInfo fcinfo, Kind kind) {
  return BoolGetDatum(war::is_recoverable(sketch_argument(fcinfo, 0, kind)));
}

}  // namespace

WAR_FUNCTION(war_sketch_out, text_output(fcinfo))
WAR_FUNCTION(war_sketch_send, varlena_datum(payload(PG_GETARG_DATUM(0))))

#define WAR_SKETCH_TYPE(type, kind)                                             \
  WAR_FUNCTION(type##_in, text_input(fcinfo, kind))                             \
  WAR_FUNCTION(type##_recv, binary_input(fcinfo, kind))                         \
  WAR_FUNCTION(type##_from_bytea, validated(payload(PG_GETARG_DATUM(0)), kind)) \
  WAR_FUNCTION(type##_plus, sum(fcinfo, kind, false))                           \
  WAR_FUNCTION(type##_minus, sum(fcinfo, kind, true))                           \
  WAR_FUNCTION(type##_negate, negation(fcinfo, kind))                           \
  WAR_FUNCTION(type##_is_zero, is_zero(fcinfo, kind))                           \
  WAR_FUNCTION(type##_is_recoverable, is_recoverable(fcinfo, kind))             \
  WAR_FUNCTION(type##_describe, describe(payload(PG_GETARG_DATUM(0)), kind))    \
  WAR_FUNCTION(type##_final, sketch_datum(final_sketch(fcinfo, kind)))          \
  WAR_FUNCTION(type##_union_step, union_step(fcinfo, kind, Step::kAdd))         \
  WAR_FUNCTION(type##_union_enter, union_step(fcinfo, kind, Step::kEnterFrame)) \
  WAR_FUNCTION(type##_union_leave, union_step(fcinfo, kind, Step::kLeaveFrame))

WAR_SKETCH_TYPE(war_sparse, Kind::kSparse)
WAR_SKETCH_TYPE(war_lowrank, Kind::kLowRank)
WAR_SKETCH_TYPE(war_tensor, Kind::kTensor)
WAR_SKETCH_TYPE(war_rows, Kind::kRows)

}  // namespace war::pg
