#include "tracking/sealed.h"

namespace war::pg {
namespace {

// Anyone can order values by their raw bytes, with the operator *<, and so find a value by
// bisection. So each starts with random bytes that are never shown and cannot be chosen.
constexpr size_t kGuardBytes = 16;

// The text is the bytes in hexadecimal, a space and the table's name, so it survives a restore.
Datum sealed_output(FunctionCallInfo fcinfo) {
  const Sealed sealed = Sealed::of(PG_GETARG_DATUM(0));
  // Logical decoding reads every table anyway.
  if (!HistoricSnapshotActive()) require_read_whole(sealed.relation);
  const std::string text = concat(to_hex(sealed.bytes), " ", relation_name(sealed.relation));
  return CStringGetDatum(server([&] { return pstrdup(text.c_str()); }));
}

// A partial restore may lack the table. Only a superuser can then read the value.
Datum sealed_input(FunctionCallInfo fcinfo) {
  const std::string_view input = PG_GETARG_CSTRING(0);
  const size_t space = input.find(' ');
  const std::optional<Bytes> bytes = from_hex(input.substr(0, space));
  if (!bytes || space == std::string_view::npos)
    throw Error(ErrorCode::kMalformedText, "invalid input syntax for type war_sealed");
  const Datum name = varlena_datum(bytes_of(input.substr(space + 1)));
  const Oid relation = server([name] {
    return RangeVarGetRelid(makeRangeVarFromNameList(textToQualifiedNameList(DatumGetTextPP(name))),
                            NoLock, true);
  });
  return Sealed{relation, *bytes}.datum();
}

}  // namespace

Sealed Sealed::of(Datum datum) {
  ByteReader in(payload(datum), "war_sealed value");
  in.take(kGuardBytes);
  return {in.get<Oid>(), in.take(in.remaining())};
}

Datum Sealed::datum() const {
  ByteWriter out;
  if (!pg_strong_random(out.extend(kGuardBytes).data(), kGuardBytes)) {
    throw Error(ErrorCode::kInternal, "could not generate random bytes");
  }
  out.put<Oid>(relation);
  out.put_bytes(bytes);
  return varlena_datum(out.view());
}

bool may_read_whole(Oid relation) {
  return server([relation] {
    if (!SearchSysCacheExists1(RELOID, ObjectIdGetDatum(relation))) return superuser();
    return (pg_class_aclcheck(relation, GetUserId(), ACL_SELECT) == ACLCHECK_OK ||
            pg_attribute_aclcheck_all(relation, GetUserId(), ACL_SELECT, ACLMASK_ALL) ==
                ACLCHECK_OK) &&
           check_enable_rls(relation, InvalidOid, true) != RLS_ENABLED;
  });
}

void require_read_whole(Oid relation) {
  if (may_read_whole(relation)) return;
  throw Error(ErrorCode::kNotPermitted,
              concat("permission denied for the tracked sketch of ", relation_name(relation)),
              "It takes SELECT on every column, and exemption from the table's row security.");
}

std::string relation_name(Oid relation) {
  return server([relation]() -> const char* {
    const char* name = get_rel_name(relation);
    return name == nullptr
               ? "\"a dropped table\""
               : quote_qualified_identifier(get_namespace_name(get_rel_namespace(relation)), name);
  });
}

WAR_FUNCTION(war_sealed_in, sealed_input(fcinfo))
WAR_FUNCTION(war_sealed_out, sealed_output(fcinfo))
WAR_FUNCTION(war_sealed_is_readable,
             BoolGetDatum(may_read_whole(Sealed::of(PG_GETARG_DATUM(0)).relation)))

}  // namespace war::pg
