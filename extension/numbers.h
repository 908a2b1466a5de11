// Exact conversions between SQL numbers and the library's.
#pragma once

#include "datum.h"
#include "sketch/tally.h"

namespace war::pg {

// An untyped literal is fine as long as it is NULL.
enum class NumberType : uint8_t { kInt2, kInt4, kInt8, kNumeric, kUntyped };

// Nothing for any other type.
std::optional<NumberType> number_type(Oid type);
// Each throws unless the argument has such a type.
NumberType integer_type(FunctionCallInfo fcinfo, int argument, std::string_view name);
NumberType weight_type(FunctionCallInfo fcinfo, int argument, std::string_view name);

[[noreturn]] void reject_untyped_literal();

inline int64_t to_integer(Datum datum, NumberType type) {
  if (type == NumberType::kInt8) return DatumGetInt64(datum);
  if (type == NumberType::kInt4) return DatumGetInt32(datum);
  if (type != NumberType::kInt2) reject_untyped_literal();
  return DatumGetInt16(datum);
}

// False for NULL and for other types.
inline bool read_integer(const NullableDatum& argument, NumberType type, int64_t& out) {
  if (argument.isnull || type > NumberType::kInt8) return false;
  out = to_integer(argument.value, type);
  return true;
}

// Throws for NaN and infinity. A value too long for any budget becomes kHugeUnits.
Weight numeric_weight(Datum datum);

inline Weight to_weight(Datum datum, NumberType type) {
  return type == NumberType::kNumeric ? numeric_weight(datum) : Weight{to_integer(datum, type), 0};
}

// units / 10^scale, shown with `scale` decimal places.
Datum numeric_datum(Int128 units, unsigned scale);
Datum numeric_datum(std::string_view units, unsigned scale);

}  // namespace war::pg
