// A table as one side describes it, and how it is sketched.
#pragma once

#include <compare>

#include "cli/arguments.h"
#include "support/bytes.h"

namespace war::cli {

struct TableName {
  std::string schema;
  std::string name;

  std::string sql() const;
  // For people.
  std::string text() const;
  // NOLINTNEXTLINE(modernize-use-nullptr): it sees the 0 in the generated comparison.
  friend auto operator<=>(const TableName&, const TableName&) = default;
};

struct Column {
  // How a value is written in JSON, and whether it can be a key as it is. The values are stored.
  enum class Class : uint8_t { kOther, kInteger, kBoolean, kUuid, kText, kBytea };

  std::string name;
  // SQL, but trusted as such only from the server that it is sent to.
  std::string type;
  Class type_class = Class::kOther;
  bool generated = false;
};

struct Table {
  TableName name;
  std::vector<Column> columns;
  // Sets of columns that are unique and never NULL, the primary key first.
  std::vector<Names> unique_keys;
  // A partitioned table is read with its partitions, and any other without its heirs.
  bool partitioned = false;

  const Column* column(const std::string& column_name) const;
  bool is_unique(const Names& key) const;
  std::string from_clause() const { return (partitioned ? "" : "ONLY ") + name.sql(); }
};

// Two sketches can be compared only if their plans are equal.
struct Plan {
  // In the order of their names. The key's are among them.
  Names columns;
  // Empty if a row is known by its fingerprint.
  Names key;
  // Whether the key is a row of its columns, not its one column as it is.
  bool key_is_row = false;
  std::string where;
  std::string scheme;

  friend bool operator==(const Plan&, const Plan&) = default;

  // For people.
  std::string key_text() const;
};

struct TableSketch {
  Table table;
  Plan plan;
  // Not a Sketch, since the library is single-threaded and these are made on two threads.
  std::string bytes;
  // The table, then its heirs.
  std::vector<TableName> family{};
};

bool contains(const Names& names, const std::string& name);

}  // namespace war::cli
