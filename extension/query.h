// Small queries on the extension's own tables.
#pragma once

#include <initializer_list>

#include "results.h"

namespace war::pg {

struct QueryArgument {
  Oid type;
  Datum value;
};

using QueryRow = std::array<Column, 4>;

// Each "@." in `sql` becomes the extension's schema. Operators and types must be qualified, since
// the search path is the caller's. The first row, if any, is copied to the current context.
using QueryArguments = std::initializer_list<QueryArgument>;
std::optional<QueryRow> read_row(std::string_view sql, QueryArguments arguments);
std::optional<QueryRow> write_rows(std::string_view sql, QueryArguments arguments);

// The same in a LatestSnapshot.
std::optional<QueryRow> read_latest_row(std::string_view sql, QueryArguments arguments);
std::optional<QueryRow> write_latest_rows(std::string_view sql, QueryArguments arguments);

// Statements that hold users' names, so nothing in them is replaced.
void run_statements(const std::string& sql);

// All that has committed by now, at any isolation level. Unlike GetLatestSnapshot, this can be had
// during a parallel query.
class LatestSnapshot {
 public:
  LatestSnapshot()
      : snapshot_(server([] {
          InvalidateCatalogSnapshot();
          return RegisterSnapshot(GetCatalogSnapshot(InvalidOid));
        })) {}
  LatestSnapshot(const LatestSnapshot&) = delete;
  LatestSnapshot& operator=(const LatestSnapshot&) = delete;
  // After an error, the resource owner that has it may no longer be the current one, and frees it.
  ~LatestSnapshot() {
    if (std::uncaught_exceptions() == 0) UnregisterSnapshot(snapshot_);
  }

  Snapshot get() const { return snapshot_; }

 private:
  Snapshot snapshot_;
};

}  // namespace war::pg
