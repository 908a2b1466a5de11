// The triggers on a tracked table. Their arguments are the stream and the key's columns, so a write
// looks nothing up, whatever its snapshot.
#include "query.h"
#include "tracking/folder.h"
#include "tracking/log.h"
#include "tracking/table_scan.h"

namespace war::pg {
namespace {

// It lasts for a statement, during which the table cannot change.
struct TriggerSite : Hosted {
  TriggerSite(Oid schema, const TriggerData& event)
      : log(schema),
        entries(
            RelationGetDescr(event.tg_relation),
            {event.tg_trigger->tgargs + 1, event.tg_trigger->tgargs + event.tg_trigger->tgnargs}),
        stream(stream_id(server([&] {
          return DirectFunctionCall1(uuid_in, CStringGetDatum(event.tg_trigger->tgargs[0]));
        }))) {}

  Log log;
  TableEntries entries;
  StreamId stream;
};

Bytes delta_of(const TriggerData& event, TableEntries& entries) {
  const Bytes first = entries.entry(event.tg_trigslot);
  ByteWriter delta;
  put_change(delta, first, !TRIGGER_FIRED_BY_INSERT(event.tg_event));
  if (TRIGGER_FIRED_BY_UPDATE(event.tg_event)) {
    const Bytes second = entries.entry(event.tg_newslot);
    if (second == first) return {};
    put_change(delta, second, false);
  }
  return std::move(delta).take();
}

Datum record_write(FunctionCallInfo fcinfo) {
  const auto* event = reinterpret_cast<TriggerData*>(fcinfo->context);
  if (!CALLED_AS_TRIGGER(fcinfo) || !TRIGGER_FIRED_AFTER(event->tg_event) ||
      event->tg_trigger->tgnargs < 1 ||
      (!TRIGGER_FIRED_FOR_ROW(event->tg_event) && !TRIGGER_FIRED_BY_TRUNCATE(event->tg_event))) {
    throw Error(ErrorCode::kInternal, "only war_track may create this trigger");
  }
  FmgrInfo& function = *fcinfo->flinfo;
  if (function.fn_extra == nullptr) {
    const InContext scope(function.fn_mcxt);
    function.fn_extra =
        new TriggerSite(server([&] { return get_func_namespace(function.fn_oid); }), *event);
  }
  TriggerSite& site = *static_cast<TriggerSite*>(function.fn_extra);
  const Oid relation = RelationGetRelid(event->tg_relation);
  if (TRIGGER_FIRED_BY_TRUNCATE(event->tg_event)) {
    note_log_record(site.log.append(site.stream, LogRecord::Kind::kReset, relation, {}));
    // The table is empty, unless a trigger that fired before this one has put rows in it.
    if (!site.entries.usable()) return PointerGetDatum(nullptr);
    server(CommandCounterIncrement);
    for_each_entry(relation, site.entries, LatestSnapshot().get(), [&](ByteView entry) {
      ByteWriter delta;
      put_change(delta, entry, false);
      note_log_record(
          site.log.append(site.stream, LogRecord::Kind::kDelta, relation, delta.view()));
    });
  } else if (site.entries.usable()) {
    const Bytes delta = delta_of(*event, site.entries);
    if (!delta.empty())
      note_log_record(site.log.append(site.stream, LogRecord::Kind::kDelta, relation, delta));
  }
  return PointerGetDatum(nullptr);
}

// A subscriber keeps its own log, so it takes none of its publisher's.
Datum ignore_replicated(FunctionCallInfo fcinfo) {
  if (!CALLED_AS_TRIGGER(fcinfo)) throw Error(ErrorCode::kInternal, "not called as a trigger");
  const auto* event = reinterpret_cast<TriggerData*>(fcinfo->context);
  if (IsLogicalWorker()) return PointerGetDatum(nullptr);
  return PointerGetDatum(TRIGGER_FIRED_BY_UPDATE(event->tg_event) ? event->tg_newtuple
                                                                  : event->tg_trigtuple);
}

}  // namespace

WAR_FUNCTION(war_tracking_write, record_write(fcinfo))
WAR_FUNCTION(war_tracking_ignore_replicated, ignore_replicated(fcinfo))

}  // namespace war::pg
