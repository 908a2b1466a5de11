// What the command asks of a database.
#pragma once

#include <map>

#include "cli/connection.h"
#include "cli/table.h"

namespace war::cli {

struct FetchedRow {
  Fields key;
  // In hexadecimal, after \x.
  std::string fingerprint;
  Fields values;
};

// The least and greatest value of an integer column, and roughly how many rows there are.
struct Spread {
  int64_t least = 0;
  int64_t greatest = 0;
  double rows = 0;
};

class Database {
 public:
  // Throws if the extension is not there.
  Database(const std::string& side, const std::string& target);

  Connection& connection() { return connection_; }
  // The quoted schema of the extension.
  const std::string& extension() const { return extension_; }

  // catalog.cpp
  std::vector<TableName> user_tables();
  // The table that the user means, then its heirs. Empty if there is none.
  std::vector<TableName> resolve(const std::string& pattern);
  bool has(const TableName& name);
  // TRUNCATE and some ALTER TABLEs make a table look empty to an older snapshot, so it is held from
  // before the snapshot. Where that is not allowed, require_unrewritten() notices after the scan.
  void hold(const TableName& name);
  void require_unrewritten(const TableName& name);
  Table describe(const TableName& name);
  // Each table, and the tables that its foreign keys refer to.
  std::multimap<TableName, TableName> references();
  // Whether deleting a row can delete or change the rows that refer to it.
  bool deletes_cascade(const TableName& name);

  // scans.cpp
  Spread spread(const Table& table, const std::string& column);
  std::string sketch(const Table& table, const Plan& plan, uint32_t capacity);
  TableSketch tracked_sketch(const Table& table);
  // At least the rows with these keys.
  std::vector<FetchedRow> fetch(const Table& table, const Plan& plan,
                                const std::vector<Fields>& keys, const Names& columns);

 private:
  std::string key_expression(const Plan& plan) const;

  Connection connection_;
  std::string extension_;
};

// The SQL for a row's fingerprint, in a query that calls its table `alias`.
std::string fingerprint_sql(const std::string& extension, const Plan& plan, std::string_view alias);

// The plan's condition, in parentheses and safe from a trailing comment.
std::string where_sql(const Plan& plan);

}  // namespace war::cli
