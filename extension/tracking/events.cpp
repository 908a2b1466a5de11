// The event triggers. A change that the sketch cannot follow is noted at once, because it may be
// undone before anyone reads: a trigger that is disabled and then enabled leaves no trace.
#include "query.h"
#include "tracking/as_extension.h"
#include "tracking/table_scan.h"

namespace war::pg {
namespace {

// The reasons that table_rewrite gives for a new type or a new generation expression, either of
// which may change the values and nothing else.
constexpr std::string_view kRewrittenColumns =
    "SELECT pg_event_trigger_table_rewrite_oid() WHERE pg_event_trigger_table_rewrite_reason() & 6 "
    "<> 0";
// A column can be dropped and added again in one statement.
constexpr std::string_view kDroppedColumns =
    "SELECT objid FROM pg_event_trigger_dropped_objects() WHERE classid = 'pg_class'::regclass AND "
    "objsubid > 0";

void forget_dropped_tables() {
  const auto row = write_latest_rows(
      "WITH gone AS (DELETE FROM @.war_tracking AS t WHERE NOT EXISTS (SELECT FROM pg_class WHERE "
      "oid = t.relation) RETURNING streams)"
      " SELECT array_agg(stream) FROM gone, unnest(streams) AS stream",
      {});
  // A second snapshot sees the base of a folder that the first statement waited for.
  if (const Column streams = row.value()[0]) {
    write_latest_rows("DELETE FROM @.war_tracking_log WHERE stream = ANY ($1)",
                      {{UUIDARRAYOID, *streams}});
  }
}

// A function in the extension's schema is always called with its exact argument types, or another
// role's overload could be chosen.
void mark_changed(std::string_view relations) {
  write_latest_rows(concat("UPDATE @.war_tracking SET problem = 'A column was dropped or retyped.' "
                           "WHERE problem IS NULL"
                           " AND EXISTS ((SELECT @.war_tracking_members(relation::oid) UNION "
                           "SELECT typrelid FROM pg_type"
                           " WHERE oid IN (SELECT @.war_tracking_types(relation::oid))) INTERSECT ",
                           relations, ")"),
                    {});
}

void compare_definitions() {
  write_latest_rows(
      "WITH now AS MATERIALIZED (SELECT relation, @.war_tracking_change(t) AS change,"
      "   @.war_tracking_labels(relation::oid) AS labels FROM @.war_tracking AS t WHERE watched "
      "AND problem IS NULL)"
      " UPDATE @.war_tracking AS t SET problem = change, labels = now.labels FROM now WHERE "
      "now.relation = t.relation"
      " AND (change IS NOT NULL OR now.labels <> t.labels)",
      {});
}

// A table that is being restored is watched from when its triggers and key are all back. Its rows
// may not all have come back with it, so it is scanned once.
void watch_restored_tables(Oid schema) {
  while (const auto row = write_latest_rows("UPDATE @.war_tracking SET watched = true WHERE "
                                            "relation = (SELECT relation FROM @.war_tracking AS t"
                                            " WHERE CASE WHEN NOT watched AND problem IS NULL THEN "
                                            "@.war_tracking_change(t) IS NULL END LIMIT 1)"
                                            " RETURNING relation::oid, zero, streams",
                                            {})) {
    if (matches_scan(DatumGetObjectId((*row)[0].value()),
                     Tracked((*row)[1].value(), (*row)[2].value()), Log(schema)))
      continue;
    write_latest_rows(
        "UPDATE @.war_tracking SET problem = 'Its rows were not restored as they were dumped.' "
        "WHERE relation::oid = $1",
        {{OIDOID, (*row)[0].value()}});
  }
}

bool creates_plain_table(const Node* command) {
  return IsA(command, CreateStmt) &&
         reinterpret_cast<const CreateStmt*>(command)->inhRelations == nullptr;
}

// The latest snapshot is used throughout, since tracking may have begun after this transaction did.
Datum after_ddl(FunctionCallInfo fcinfo) {
  if (!CALLED_AS_EVENT_TRIGGER(fcinfo))
    throw Error(ErrorCode::kInternal, "not called as an event trigger");
  const auto* data = reinterpret_cast<EventTriggerData*>(fcinfo->context);
  const std::string_view event = data->event;
  if (creates_plain_table(data->parsetree)) return 0;
  const AsExtension privileges(fcinfo);
  server(CommandCounterIncrement);
  if (!read_latest_row("SELECT FROM @.war_tracking LIMIT 1", {})) return 0;
  if (event == "table_rewrite") {
    mark_changed(kRewrittenColumns);
    return 0;
  }
  if (event == "sql_drop") {
    forget_dropped_tables();
    mark_changed(kDroppedColumns);
  }
  compare_definitions();
  watch_restored_tables(privileges.schema());
  return 0;
}

// A row that pg_restore inserts. If its triggers are there already, they have counted or will count
// the table's restored rows a second time.
Datum restored_row(FunctionCallInfo fcinfo) {
  if (!CALLED_AS_TRIGGER(fcinfo)) throw Error(ErrorCode::kInternal, "not called as a trigger");
  const auto* event = reinterpret_cast<TriggerData*>(fcinfo->context);
  const AsExtension privileges(fcinfo);
  const Datum relation = server([event] {
    bool is_null = false;
    return slot_getattr(event->tg_trigslot, 1, &is_null);
  });
  write_rows(
      "UPDATE @.war_tracking SET watched = false, problem = COALESCE(problem, (SELECT 'Its rows "
      "were restored with the triggers in place.'"
      " FROM @.war_tracking_triggers WHERE stream = ANY (streams::text[]) LIMIT 1)) WHERE "
      "relation::oid = $1",
      {{OIDOID, relation}});
  return PointerGetDatum(nullptr);
}

}  // namespace

WAR_FUNCTION(war_tracking_after_ddl, after_ddl(fcinfo))
WAR_FUNCTION(war_tracking_restored, restored_row(fcinfo))

}  // namespace war::pg
