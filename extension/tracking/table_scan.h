// Scans of a tracked table. They are direct, because the planner could run the owner's functions.
#pragma once

#include "tracking/streams.h"
#include "tracking/table_entries.h"

namespace war::pg {

// The table is locked. An entry lasts until `visit` returns.
void for_each_entry(Oid leaf, TableEntries& entries, Snapshot snapshot,
                    const std::function<void(ByteView)>& visit);

// These need pg_catalog to be the search path.
std::vector<std::string> primary_key(Oid relation);
Sketch sketch_of_leaf(Oid leaf, const std::vector<std::string>& key, const Sketch& zero,
                      Snapshot snapshot);
// Whether the log's sketch is that of the table's rows.
bool matches_scan(Oid relation, const Tracked& tracked, const Log& log);

}  // namespace war::pg
