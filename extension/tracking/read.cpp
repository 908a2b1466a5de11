// war_tracked.
#include "notice.h"
#include "query.h"
#include "tracking/sealed.h"
#include "tracking/streams.h"

namespace war::pg {
namespace {

[[noreturn]] void reject_stale(Oid relation, std::string_view reason) {
  const std::string name = relation_name(relation);
  const char* literal = server([&] { return quote_literal_cstr(name.c_str()); });
  throw Error(ErrorCode::kNotCurrent, concat("the tracked sketch of ", name, " is out of date"),
              std::string(reason), concat("Rebuild it with SELECT war_track(", literal, ")."));
}

// The table's definition is the latest whatever the snapshot is, so the registry must be too.
Tracked current_tracking(Oid relation) {
  const auto row = read_latest_row(
      "SELECT zero, streams, COALESCE(problem, @.war_tracking_change(t), CASE WHEN NOT watched "
      "THEN 'It was not wholly restored.' END) FROM @.war_tracking AS t"
      " WHERE relation::pg_catalog.oid OPERATOR(pg_catalog.=) $1",
      {{OIDOID, ObjectIdGetDatum(relation)}});
  if (!row) {
    throw Error(ErrorCode::kNotCurrent,
                concat("table ", relation_name(relation), " is not tracked"), {},
                "Start with war_track.");
  }
  if ((*row)[2]) reject_stale(relation, text_of(payload(*(*row)[2])));
  return {(*row)[0].value(), (*row)[1].value()};
}

Datum read_tracked(FunctionCallInfo fcinfo) {
  const Oid relation = DatumGetObjectId(required(fcinfo, 0, "the table"));
  require_read_whole(relation);
  // Like a scan, this keeps the table as it is for the rest of the transaction.
  server([relation] {
    LockRelationOid(relation, AccessShareLock);
    find_all_inheritors(relation, AccessShareLock, nullptr);
  });
  Tracked tracked = current_tracking(relation);
  const Log log(server([fcinfo] { return get_func_namespace(fcinfo->flinfo->fn_oid); }));
  const QuietAboutScatteredKeys quiet;
  Builder builder(std::move(tracked.zero));
  try {
    for (const StreamId& stream : tracked.streams) {
      if (add_stream(builder, log, stream, GetActiveSnapshot())) continue;
      throw Error(ErrorCode::kNotCurrent,
                  concat("this snapshot has no tracked sketch of ", relation_name(relation)),
                  "Tracking began after the snapshot was taken.",
                  "Try again in a new transaction.");
    }
    builder.settle();
  } catch (const Error& error) {
    if (!outgrew_sketch(error)) throw;
    reject_stale(relation, outgrown_reason(error));
  }
  return sketch_datum(builder.result());
}

}  // namespace

WAR_FUNCTION(war_tracked, read_tracked(fcinfo))

}  // namespace war::pg
