#include "datum.h"

#include "sketch/format.h"

namespace war::pg {

Datum varlena_datum(ByteView bytes) {
  auto* value = static_cast<varlena*>(server([&] { return palloc(VARHDRSZ + bytes.size()); }));
  SET_VARSIZE(value, VARHDRSZ + bytes.size());
  std::ranges::copy(bytes, reinterpret_cast<uint8_t*>(VARDATA(value)));
  return PointerGetDatum(value);
}

Datum required(FunctionCallInfo fcinfo, int argument, std::string_view name) {
  if (PG_ARGISNULL(argument)) {
    throw Error(ErrorCode::kNullParameter, concat(name, " must not be null"));
  }
  return PG_GETARG_DATUM(argument);
}

Sketch sketch_argument(FunctionCallInfo fcinfo, int argument, Kind kind) {
  if (PG_ARGISNULL(argument)) {
    throw Error(ErrorCode::kNullParameter, "the sketch must not be null",
                "A null sketch says nothing about any rows. Even a sketch of no rows is not null.",
                "Look for a subquery or an outer join that found no sketch.");
  }
  const ByteView bytes = payload(PG_GETARG_DATUM(argument));
  return decode(bytes, kind);
}

Datum sketch_datum(const Sketch& sketch) { return varlena_datum(encode(sketch)); }

Oid argument_type(FunctionCallInfo fcinfo, int argument) {
  return server([&] { return getBaseType(get_fn_expr_argtype(fcinfo->flinfo, argument)); });
}

std::string type_name(Oid type) {
  return server([type] { return format_type_be(type); });
}

}  // namespace war::pg
