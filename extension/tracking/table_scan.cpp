#include "tracking/table_scan.h"

#include "notice.h"
#include "query.h"
#include "sketch/row_entry.h"

namespace war::pg {

void for_each_entry(Oid leaf, TableEntries& entries, Snapshot snapshot,
                    const std::function<void(ByteView)>& visit) {
  Relation table = server([leaf] { return table_open(leaf, NoLock); });
  TableScanDesc scan = server([&] { return table_beginscan(table, snapshot, 0, nullptr); });
  TupleTableSlot* row = server([table] { return table_slot_create(table, nullptr); });
  const ScratchContext per_row;
  const InContext outer(per_row.parent());
  while (server([&] { return table_scan_getnextslot(scan, ForwardScanDirection, row); })) {
    per_row.reset();
    visit(per_row.run([&] { return entries.entry(row); }));
    poll();
  }
  server([&] {
    ExecDropSingleTupleTableSlot(row);
    table_endscan(scan);
    table_close(table, NoLock);
  });
}

std::vector<std::string> primary_key(Oid relation) {
  std::vector<std::string> key;
  while (const Column name =
             write_latest_rows("SELECT (@.war_tracking_key($1))[$2]::text",
                               {{OIDOID, ObjectIdGetDatum(relation)},
                                {INT4OID, Int32GetDatum(static_cast<int32_t>(key.size() + 1))}})
                 .value()[0]) {
    key.emplace_back(text_of(payload(*name)));
  }
  return key;
}

Sketch sketch_of_leaf(Oid leaf, const std::vector<std::string>& key, const Sketch& zero,
                      Snapshot snapshot) {
  Relation table = server([leaf] { return table_open(leaf, NoLock); });
  TableEntries entries(RelationGetDescr(table), key);
  server([table] { table_close(table, NoLock); });
  Builder builder(zero.clone());
  for_each_entry(leaf, entries, snapshot,
                 [&](ByteView entry) { builder.add(row_update(zero.parameters, entry)); });
  builder.settle();
  return builder.result();
}

bool matches_scan(Oid relation, const Tracked& tracked, const Log& log) {
  const List* members = server([relation] {
    LockRelationOid(relation, AccessShareLock);
    return find_all_inheritors(relation, AccessShareLock, nullptr);
  });
  const std::vector<std::string> key = primary_key(relation);
  const LatestSnapshot snapshot;
  const QuietAboutScatteredKeys quiet;
  try {
    Builder difference(tracked.zero.clone());
    for (const StreamId& stream : tracked.streams) {
      if (!add_stream(difference, log, stream, snapshot.get())) return false;
    }
    for (int i = 0; i < list_length(members); ++i) {
      const Oid member = list_nth_oid(members, i);
      if (server([member] { return get_rel_relkind(member); }) != RELKIND_RELATION) continue;
      Sketch rows = sketch_of_leaf(member, key, tracked.zero, snapshot.get());
      rows.negate();
      difference.add(std::move(rows));
    }
    difference.settle();
    return difference.result().is_zero();
  } catch (const Error& error) {
    if (!outgrew_sketch(error) && !lost_hash_key(error)) throw;
    return false;
  }
}

}  // namespace war::pg
