// The script that makes the right side's rows equal to the left side's.
#pragma once

#include <ostream>

#include "cli/comparison.h"

namespace war::cli {

class RepairScript {
 public:
  explicit RepairScript(std::span<Side> sides);

  // Throws if the table's rows cannot be repaired.
  void add(const Comparison& comparison);
  // Something that the script leaves as it is.
  void add_note(const std::string& note) { notes_.push_back(note); }

  // One transaction, in an order that foreign keys allow.
  void write(std::ostream& out) const;

 private:
  struct Statements {
    std::string deletes;
    std::string updates;
    std::string inserts;
  };

  std::vector<TableName> parents_first() const;
  bool refers(const TableName& child, const TableName& parent) const;

  // Null if the right side is a file.
  Database* right_;
  std::multimap<TableName, TableName> references_;
  std::map<TableName, Statements> tables_;
  Names notes_;
};

}  // namespace war::cli
