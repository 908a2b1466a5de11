// Compares one table.
#pragma once

#include "cli/planner.h"
#include "sketch/row_recovery.h"

namespace war::cli {

inline constexpr size_t kLeft = 0;
inline constexpr size_t kRight = 1;

struct Difference {
  // The text of each of the key's columns, or without a key the fingerprint.
  Fields key;
  Change change;
  // The rows with this key on each side that is a database, less those that both sides have.
  std::array<std::vector<FetchedRow>, 2> rows;
};

struct Comparison {
  std::vector<Table> tables;
  Planned planned;
  std::array<uint64_t, 2> row_counts{};
  // Columns that only one side has, which is a difference, and then columns that differ in type.
  Names missing_columns;
  Names retyped_columns;
  // The columns of the fetched rows, in the left table's order.
  Names fetched_columns;
  std::vector<Difference> differences;
  // If more rows differ than could be named: how many could have been.
  std::optional<uint32_t> more_than;
  bool could_grow = true;

  bool has_unique_key() const {
    return !planned.plan.key.empty() && tables[kLeft].is_unique(planned.plan.key) &&
           tables[kRight].is_unique(planned.plan.key);
  }
  bool differs() const { return !missing_columns.empty() || !differences.empty() || more_than; }
};

Comparison compare_table(const Arguments& arguments, std::span<Side> sides,
                         const std::array<TableName, 2>& names);

}  // namespace war::cli
