// war_track and war_untrack.
#include "options.h"
#include "query.h"
#include "sketch/format.h"
#include "tracking/as_extension.h"
#include "tracking/sealed.h"
#include "tracking/streams.h"
#include "tracking/table_scan.h"

namespace war::pg {
namespace {

constexpr uint32_t kDefaultCapacity = 1000;

void require_owner(Oid relation) {
  if (!server([relation] { return SearchSysCacheExists1(RELOID, ObjectIdGetDatum(relation)); })) {
    throw Error(ErrorCode::kBadParameter, concat("there is no table with OID ", relation));
  }
#if PG_VERSION_NUM >= 160000
  const bool owner =
      server([relation] { return object_ownercheck(RelationRelationId, relation, GetUserId()); });
#else
  const bool owner = server([relation] { return pg_class_ownercheck(relation, GetUserId()); });
#endif
  if (!owner)
    throw Error(ErrorCode::kNotPermitted,
                concat("must be owner of table ", relation_name(relation)));
}

// The table and its partitions, which the caller must own.
Vector<Oid> locked_family(Oid relation, LOCKMODE mode) {
  require_owner(relation);
  const List* members = server([&] {
    LockRelationOid(relation, mode);
    return find_all_inheritors(relation, mode, nullptr);
  });
  Vector<Oid> family;
  for (int i = 0; i < list_length(members); ++i) {
    family.push_back(list_nth_oid(members, i));
    require_owner(family.back());
  }
  return family;
}

// Returns the zero sketch that the table was tracked with, if it was.
Column forget(Oid relation) {
  const auto row = write_latest_rows(
      "DELETE FROM @.war_tracking WHERE relation::oid = $1 RETURNING zero::bytea || '', streams || "
      "'{}'",
      {{OIDOID, ObjectIdGetDatum(relation)}});
  const Datum streams =
      row ? (*row)[1].value()
          : PointerGetDatum(server([] { return construct_empty_array(UUIDOID); }));
  const Column drops =
      write_latest_rows(
          "WITH gone AS (SELECT * FROM @.war_tracking_triggers WHERE stream = ANY ($2::text[])"
          "   OR (relation IN (SELECT @.war_tracking_members($1)) AND stream NOT IN (SELECT "
          "unnest(streams)::text FROM @.war_tracking))),"
          " purged AS (DELETE FROM @.war_tracking_log WHERE stream = ANY ($2 || ARRAY(SELECT "
          "stream::uuid FROM gone)))"
          " SELECT string_agg(format('DROP TRIGGER %I ON %s', name, relation::regclass), ';') FROM "
          "gone",
          {{OIDOID, ObjectIdGetDatum(relation)}, {UUIDARRAYOID, streams}})
          .value()[0];
  if (drops) run_statements(std::string(text_of(payload(*drops))));
  return row ? (*row)[0] : std::nullopt;
}

// What is not given stays as it was, so that war_track(table) alone rebuilds a sketch.
Parameters parameters_for(FunctionCallInfo fcinfo, Oid relation,
                          const std::vector<std::string>& key, Column previous) {
  Relation table = server([relation] { return table_open(relation, NoLock); });
  Parameters parameters;
  parameters.kind = Kind::kRows;
  parameters.key_type = TableEntries(RelationGetDescr(table), key).key_type();
  server([table] { table_close(table, NoLock); });

  const std::optional<Parameters> before =
      previous ? std::optional(decode(payload(*previous), Kind::kRows).parameters) : std::nullopt;
  parameters.capacity = PG_NARGS() > 1
                            ? checked_capacity(Kind::kRows, DatumGetInt64(required(fcinfo, 1, "k")))
                        : before ? before->capacity
                                 : kDefaultCapacity;
  parameters = read_settings(parameters, fcinfo, 2, true).parameters;
  if (before && PG_NARGS() <= 2 && before->key_type == parameters.key_type)
    parameters.hash = before->hash;
  return parameters;
}

Datum track(FunctionCallInfo fcinfo) {
  const Oid relation = DatumGetObjectId(required(fcinfo, 0, "the table"));
  if (IsolationUsesXactSnapshot()) {
    throw Error(ErrorCode::kUnsupported, "war_track must run in a READ COMMITTED transaction",
                "It has to see every write that committed before its triggers were there.");
  }
  // This waits for the table's writers, and holds off new ones until the transaction ends.
  const Vector<Oid> family = locked_family(relation, ShareRowExclusiveLock);
  const AsExtension privileges(fcinfo);
  const QueryArgument table{OIDOID, ObjectIdGetDatum(relation)};
  if (const Column obstacle =
          write_rows("SELECT @.war_tracking_obstacle($1)", {table}).value()[0]) {
    throw Error(ErrorCode::kUnsupported, concat("cannot track ", relation_name(relation)),
                std::string(text_of(payload(*obstacle))));
  }
  const Column previous = forget(relation);
  const std::vector<std::string> key = primary_key(relation);
  const Sketch zero = Sketch::zero(parameters_for(fcinfo, relation, key, previous));

  const Log log(privileges.schema());
  Vector<Datum> streams;
  for (const Oid member : family) {
    if (server([member] { return get_rel_relkind(member); }) != RELKIND_RELATION) continue;
    const QueryRow made = write_rows(
                              "SELECT stream, @.war_tracking_create_triggers($1, $2, stream) FROM "
                              "gen_random_uuid() AS stream",
                              {table, {OIDOID, ObjectIdGetDatum(member)}})
                              .value();
    run_statements(std::string(text_of(payload(made[1].value()))));
    streams.push_back(made[0].value());
    const ScratchContext scratch;
    log.append(stream_id(streams.back()), LogRecord::Kind::kBase, member,
               encode(sketch_of_leaf(member, key, zero, LatestSnapshot().get())));
  }
  const QueryArgument stream_array{UUIDARRAYOID, PointerGetDatum(server([&] {
                                     return construct_array(
                                         streams.data(), static_cast<int>(streams.size()), UUIDOID,
                                         sizeof(StreamId), false, TYPALIGN_CHAR);
                                   }))};
  write_rows(
      "INSERT INTO @.war_tracking SELECT $1, @.war_tracking_key($1), $3::@.war_rows, $2, "
      "@.war_tracking_facts($1, $2), @.war_tracking_labels($1)",
      {table, stream_array, {BYTEAOID, sketch_datum(zero)}});
  // A new row is taken for one that is being restored.
  write_rows("UPDATE @.war_tracking SET problem = NULL, watched = true WHERE relation::oid = $1",
             {table});
  return 0;
}

Datum untrack(FunctionCallInfo fcinfo) {
  const Oid relation = DatumGetObjectId(required(fcinfo, 0, "the table"));
  locked_family(relation, AccessExclusiveLock);
  const AsExtension privileges(fcinfo);
  return BoolGetDatum(forget(relation).has_value());
}

}  // namespace

WAR_FUNCTION(war_track, track(fcinfo))
WAR_FUNCTION(war_untrack, untrack(fcinfo))

}  // namespace war::pg
