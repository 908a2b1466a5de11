#include "numbers.h"

#include <cstring>

namespace war::pg {
namespace {

// PostgreSQL keeps numeric's layout private, but it is the on-disk format, which pg_upgrade
// freezes. Reading it in place is several times faster than any public conversion.
constexpr uint16_t kKindMask = 0xC000;
constexpr uint16_t kSpecial = 0xC000;
constexpr uint16_t kShort = 0x8000;
constexpr uint16_t kLongNegative = 0x4000;
constexpr uint16_t kShortNegative = 0x2000;
constexpr unsigned kShortWeightBits = 7;
constexpr int kDigitBase = 10000;
constexpr unsigned kPlacesPerDigit = 4;

// Nine digits fit 128 bits. Ten, of which the first and last are not zero, exceed every budget.
constexpr size_t kMaxDigits = 9;

uint16_t take_word(ByteView& bytes) {
  uint16_t word = 0;
  std::memcpy(&word, bytes.data(), sizeof word);
  bytes = bytes.subspan(sizeof word);
  return word;
}

}  // namespace

std::optional<NumberType> number_type(Oid type) {
  switch (type) {
    case INT2OID:
      return NumberType::kInt2;
    case INT4OID:
      return NumberType::kInt4;
    case INT8OID:
      return NumberType::kInt8;
    case NUMERICOID:
      return NumberType::kNumeric;
    case UNKNOWNOID:
      return NumberType::kUntyped;
    default:
      return std::nullopt;
  }
}

NumberType integer_type(FunctionCallInfo fcinfo, int argument, std::string_view name) {
  const Oid type = argument_type(fcinfo, argument);
  const std::optional<NumberType> number = number_type(type);
  if (number && number != NumberType::kNumeric) return *number;
  throw Error(ErrorCode::kWrongType,
              concat("the ", name, " must have an integer type, not ", type_name(type)));
}

NumberType weight_type(FunctionCallInfo fcinfo, int argument, std::string_view name) {
  const Oid type = argument_type(fcinfo, argument);
  if (const std::optional<NumberType> number = number_type(type)) return *number;
  throw Error(ErrorCode::kWrongType,
              concat("the ", name, " must have an integer type or numeric, not ", type_name(type)),
              "Sketches sum exactly.", "Cast it to numeric.");
}

void reject_untyped_literal() {
  throw Error(ErrorCode::kWrongType, "could not determine the type of a quoted literal", {},
              "Add an explicit cast.");
}

Weight numeric_weight(Datum datum) {
  ByteView rest = payload(datum);
  const uint16_t header = take_word(rest);
  const uint16_t kind = header & kKindMask;
  if (kind == kSpecial) {
    throw Error(ErrorCode::kBadParameter,
                concat("cannot sketch ", header == kSpecial ? "NaN" : "infinity"));
  }
  const bool negative = kind == kShort ? (header & kShortNegative) != 0 : kind == kLongNegative;
  const int64_t first_power = kind == kShort ? balanced_digit(header, kShortWeightBits)
                                             : static_cast<int16_t>(take_word(rest));
  const size_t digits = rest.size() / sizeof(uint16_t);
  if (digits == 0) return {};
  if (digits > kMaxDigits) return {kHugeUnits, 0};

  Weight weight;
  while (rest.size() > sizeof(uint16_t)) weight.units = weight.units * kDigitBase + take_word(rest);
  int last = take_word(rest);
  int last_base = kDigitBase;
  const int64_t last_power = first_power + 1 - static_cast<int64_t>(digits);
  if (last_power < 0) {
    weight.scale = kPlacesPerDigit * static_cast<unsigned>(-last_power);
    for (; last % 10 == 0 && last_base > 1; last /= 10, last_base /= 10) --weight.scale;
  }
  weight.units = weight.units * last_base + last;
  if (last_power > 0) {
    weight.units = shifted(weight.units, kPlacesPerDigit * static_cast<unsigned>(last_power));
  }
  if (negative) weight.units = -weight.units;
  return weight;
}

Datum numeric_datum(Int128 units, unsigned scale) {
  if (scale == 0 && fits_int64(units)) {
    return server([&] { return NumericGetDatum(int64_to_numeric(static_cast<int64_t>(units))); });
  }
  return numeric_datum(to_decimal(units), scale);
}

Datum numeric_datum(std::string_view units, unsigned scale) {
  const std::string text = concat(units, "e-", scale);
  return server([&] {
    return DirectFunctionCall3(numeric_in, CStringGetDatum(text.c_str()),
                               ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
  });
}

}  // namespace war::pg
