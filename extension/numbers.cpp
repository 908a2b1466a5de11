#include "numbers.h"

#include "numeric_view.h"

namespace war::pg {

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
  const NumericView number(payload(datum));
  if (!number.is_finite()) {
    throw Error(
        ErrorCode::kBadParameter,
        concat("cannot sketch ", number.sign == NumericView::Sign::kNaN ? "NaN" : "infinity"));
  }
  if (number.size() == 0) return {};
  // Nine digits fit 128 bits. Ten, of which the first and last are not zero, exceed every budget.
  if (number.size() > 9) return {kHugeUnits, 0};

  Weight weight;
  for (size_t i = 0; i + 1 < number.size(); ++i)
    weight.units = weight.units * NumericView::kBase + number.digit(i);
  int last = number.digit(number.size() - 1);
  int last_base = NumericView::kBase;
  const auto places =
      static_cast<unsigned>(NumericView::kPlacesPerDigit * magnitude(number.last_power()));
  if (number.last_power() < 0) {
    for (weight.scale = places; last % 10 == 0 && last_base > 1; last /= 10, last_base /= 10)
      --weight.scale;
  }
  weight.units = weight.units * last_base + last;
  if (number.last_power() > 0) weight.units = shifted(weight.units, places);
  if (number.sign == NumericView::Sign::kNegative) weight.units = -weight.units;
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
