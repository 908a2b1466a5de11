// Bytes and sketches as SQL values.
#pragma once

#include "boundary.h"
#include "sketch/sketch.h"

namespace war::pg {

// The payload of a varlena, which is detoasted into the current context if need be. It is
// unaligned.
inline ByteView payload(Datum datum) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(datum));
  if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value)) [[unlikely]] {
    value = server([value] { return pg_detoast_datum_packed(value); });
  }
  return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

Datum varlena_datum(ByteView bytes);

// The argument's value. If it is NULL, the error names it.
Datum required(FunctionCallInfo fcinfo, int argument, std::string_view name);

// A NULL sketch is an error, so that a missing one never passes for "no differences".
Sketch sketch_argument(FunctionCallInfo fcinfo, int argument, Kind kind);
Datum sketch_datum(const Sketch& sketch);

inline Datum null_result(FunctionCallInfo fcinfo) { PG_RETURN_NULL(); }

// The argument's type, or a domain's base type.
Oid argument_type(FunctionCallInfo fcinfo, int argument);
std::string type_name(Oid type);

}  // namespace war::pg
