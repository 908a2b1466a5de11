// One side of a comparison: a database or a sketch file.
#pragma once

#include <functional>

#include "cli/database.h"
#include "cli/sketch_file.h"

namespace war::cli {

struct Side {
  // "left" or "right".
  std::string name;
  // Exactly one of the two.
  std::unique_ptr<Database> database;
  std::optional<SketchFile> file;

  static Side open(const std::string& name, const std::string& target);
  static Side connect(const std::string& name, const std::string& target);

  std::vector<TableName> tables() const;
  // The table that the user means, then its heirs. Throws if there is none.
  std::vector<TableName> resolve(const std::string& pattern) const;
  bool has(const TableName& table) const;
  Table describe(const TableName& table) const;
  // Null for a database.
  const TableSketch* stored(const TableName& table) const;
  size_t bytes_moved() const;
};

// Calls `work` with the number of each side, all at once, and shows `activity` meanwhile. If one
// throws, the others' queries are cancelled and its exception is thrown.
void on_each_side(std::span<Side> sides, const std::string& activity,
                  const std::function<void(size_t)>& work);

}  // namespace war::cli
