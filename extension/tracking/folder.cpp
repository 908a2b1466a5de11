#include "tracking/folder.h"

#include "notice.h"
#include "query.h"
#include "sketch/format.h"
#include "tracking/streams.h"

namespace war::pg {
namespace {

// A fold costs a process and a new base, and a read hashes the deltas that are left.
constexpr int64_t kRecordsBetweenFolds = 4096;
// Rewriting a base is not worth it for fewer.
constexpr size_t kFewestDeltas = 16;

bool fold_wanted = false;

// With no worker to spare, the deltas wait for the next time.
void start_worker_after_commit(XactEvent event, void* /*argument*/) {
  if (event != XACT_EVENT_COMMIT || !fold_wanted) return;
  BackgroundWorker worker{};
  strlcpy(worker.bgw_name, "pg_war folder", sizeof worker.bgw_name);
  strlcpy(worker.bgw_type, "pg_war folder", sizeof worker.bgw_type);
  strlcpy(worker.bgw_library_name, "pg_war", sizeof worker.bgw_library_name);
  strlcpy(worker.bgw_function_name, "war_tracking_folder_main", sizeof worker.bgw_function_name);
  worker.bgw_flags = BGWORKER_SHMEM_ACCESS | BGWORKER_BACKEND_DATABASE_CONNECTION;
  worker.bgw_start_time = BgWorkerStart_RecoveryFinished;
  worker.bgw_restart_time = BGW_NEVER_RESTART;
  worker.bgw_main_arg = ObjectIdGetDatum(MyDatabaseId);
  fold_wanted = !RegisterDynamicBackgroundWorker(&worker, nullptr);
}

// The new base takes the id of the last record in it, so a TRUNCATE that is not yet visible still
// comes after it.
void fold_stream(const Log& log, const StreamId& stream, const Sketch& zero) {
  const LatestSnapshot snapshot;
  const int64_t reset = last_reset(log, stream, snapshot.get());
  size_t records = 0;
  bool has_start = reset != 0;
  log.scan(stream, std::nullopt, snapshot.get(), [&](const LogRecord& record) {
    ++records;
    has_start = has_start || record.kind == LogRecord::Kind::kBase;
  });
  if (records <= kFewestDeltas || !has_start) return;

  Builder builder(zero.clone());
  LogRecord base{LogRecord::Kind::kBase, 0, InvalidOid, {}, {}};
  log.scan(stream, std::nullopt, snapshot.get(), [&](const LogRecord& record) {
    if (record.id != reset) log.remove(record);
    if (record.id <= reset) return;
    add_record(builder, record);
    base.id = std::max(base.id, record.id);
    base.relation = record.relation;
  });
  builder.settle();
  const Bytes bytes = encode(builder.result());
  base.payload = bytes;
  if (base.id != 0) log.insert(stream, base);
}

// The lock on a table's row in the registry keeps other folders, and war_untrack, away. Returns the
// table, or nothing after the last.
std::optional<Oid> fold_table_after(Oid previous) {
  const ScratchContext scratch;
  const auto row = write_rows(
      "SELECT relation::oid, zero, streams, (SELECT extnamespace FROM pg_extension WHERE extname = "
      "'pg_war')"
      " FROM @.war_tracking WHERE relation::oid > $1 AND problem IS NULL"
      " ORDER BY 1 LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED",
      {{OIDOID, ObjectIdGetDatum(previous)}});
  if (!row) return std::nullopt;
  const Tracked tracked((*row)[1].value(), (*row)[2].value());
  try {
    for (const StreamId& stream : tracked.streams)
      fold_stream(Log(DatumGetObjectId((*row)[3].value())), stream, tracked.zero);
  } catch (const Error& error) {
    if (!outgrew_sketch(error) && !lost_hash_key(error)) throw;
    write_rows(
        "UPDATE @.war_tracking SET problem = $2 WHERE relation::oid = $1",
        {{OIDOID, (*row)[0].value()}, {TEXTOID, varlena_datum(bytes_of(outgrown_reason(error)))}});
  }
  return DatumGetObjectId((*row)[0].value());
}

// Runs `work` in a transaction of its own. This is server code.
template <class Work>
void in_transaction(Work work) {
  SetCurrentStatementStartTimestamp();
  StartTransactionCommand();
  PushActiveSnapshot(GetTransactionSnapshot());
  guarded(work);
  PopActiveSnapshot();
  CommitTransactionCommand();
}

}  // namespace

void note_log_record(int64_t id) {
  [[maybe_unused]] static const bool registered = server([] {
    RegisterXactCallback(start_worker_after_commit, nullptr);
    return true;
  });
  if (id % kRecordsBetweenFolds == 0) fold_wanted = true;
}

// It runs as the bootstrap superuser, and runs no code of any user's.
extern "C" PGDLLEXPORT void war_tracking_folder_main(Datum database) {
  BackgroundWorkerUnblockSignals();
  BackgroundWorkerInitializeConnectionByOid(DatumGetObjectId(database), InvalidOid, 0);
  SetConfigOption("search_path", "pg_catalog", PGC_SUSET, PGC_S_OVERRIDE);
  SetConfigOption("default_transaction_isolation", "read committed", PGC_SUSET, PGC_S_OVERRIDE);
  SetConfigOption("default_transaction_read_only", "off", PGC_SUSET, PGC_S_OVERRIDE);
  SetConfigOption("synchronous_commit", "off", PGC_SUSET, PGC_S_OVERRIDE);
  for (std::optional<Oid> table = InvalidOid; table;) {
    in_transaction([&table] {
      const QuietAboutScatteredKeys quiet;
      table = fold_table_after(*table);
    });
  }
  // The triggers of a table whose sketch is out of date go on appending.
  in_transaction([] {
    write_rows(
        "DELETE FROM @.war_tracking_log WHERE stream NOT IN (SELECT unnest(streams) FROM "
        "@.war_tracking WHERE problem IS NULL)",
        {});
  });
  pgstat_report_stat(true);
}

}  // namespace war::pg
