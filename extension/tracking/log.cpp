#include "tracking/log.h"

#include "tracking/sealed.h"

namespace war::pg {
namespace {

enum Attribute : AttrNumber { kStream = 1, kKind, kId, kPayload };

Oid relation_named(const char* name, Oid schema) {
  const Oid relation = server([&] { return get_relname_relid(name, schema); });
  if (relation == InvalidOid)
    throw Error(ErrorCode::kInternal, concat("pg_war's relation \"", name, "\" is missing"));
  return relation;
}

}  // namespace

StreamId stream_id(Datum uuid) {
  StreamId id{};
  std::memcpy(id.data(), DatumGetPointer(uuid), id.size());
  return id;
}

Log::Log(Oid schema)
    : table_(relation_named("war_tracking_log", schema)),
      index_(relation_named("war_tracking_log_pkey", schema)),
      sequence_(relation_named("war_tracking_log_id", schema)) {}

int64_t Log::append(const StreamId& stream, LogRecord::Kind kind, Oid relation,
                    ByteView payload) const {
  const int64_t id = server([this] { return nextval_internal(sequence_, false); });
  insert(stream, {kind, id, relation, payload, {}});
  return id;
}

// After an error, the server closes the relations and scans that these leave open.
void Log::insert(const StreamId& stream, const LogRecord& record) const {
  std::array values{PointerGetDatum(stream.data()), CharGetDatum(static_cast<char>(record.kind)),
                    Int64GetDatum(record.id), Sealed{record.relation, record.payload}.datum()};
  std::array<bool, values.size()> nulls{};
  server([&] {
    Relation log = table_open(table_, RowExclusiveLock);
    CatalogTupleInsert(log, heap_form_tuple(RelationGetDescr(log), values.data(), nulls.data()));
    table_close(log, NoLock);
  });
}

void Log::remove(const LogRecord& record) const {
  ItemPointerData place = record.place;
  server([&] {
    Relation log = table_open(table_, RowExclusiveLock);
    CatalogTupleDelete(log, &place);
    table_close(log, NoLock);
  });
}

void Log::scan(const StreamId& stream, std::optional<LogRecord::Kind> only, Snapshot snapshot,
               const std::function<void(const LogRecord&)>& visit) const {
  Relation log = nullptr;
  std::array<ScanKeyData, 2> keys{};
  SysScanDesc scan = server([&] {
    ScanKeyInit(&keys.front(), kStream, BTEqualStrategyNumber, F_UUID_EQ,
                PointerGetDatum(stream.data()));
    if (only)
      ScanKeyInit(&keys.back(), kKind, BTEqualStrategyNumber, F_CHAREQ,
                  CharGetDatum(static_cast<char>(*only)));
    log = table_open(table_, AccessShareLock);
    return systable_beginscan(log, index_, true, snapshot, only ? 2 : 1, keys.data());
  });
  while (HeapTuple tuple = server([scan] { return systable_getnext(scan); })) {
    std::array<Datum, kPayload> values{};
    std::array<bool, kPayload> nulls{};
    heap_deform_tuple(tuple, RelationGetDescr(log), values.data(), nulls.data());
    const Sealed sealed = Sealed::of(values[kPayload - 1]);
    visit({static_cast<LogRecord::Kind>(DatumGetChar(values[kKind - 1])),
           DatumGetInt64(values[kId - 1]), sealed.relation, sealed.bytes, tuple->t_self});
    poll();
  }
  server([&] {
    systable_endscan(scan);
    table_close(log, NoLock);
  });
}

}  // namespace war::pg
