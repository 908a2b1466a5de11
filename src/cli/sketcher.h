// Gets each side's sketch of a table, all made by one plan.
#pragma once

#include "cli/planner.h"

namespace war::cli {

class Sketcher {
 public:
  Sketcher(const Arguments& arguments, std::span<Side> sides, std::vector<Table> tables);

  // It may change the plan, if the keys turn out not to suit it.
  std::vector<std::string> sketch(uint32_t capacity);

  const Planned& planned() const { return planned_; }
  const std::vector<Table>& tables() const { return tables_; }
  // Whether asking for more capacity gives more: files and tracked sketches have theirs.
  bool can_grow() const;

 private:
  std::vector<std::string> read_tracked();
  bool adapt_to(const std::string& sqlstate);

  const Arguments& arguments_;
  std::span<Side> sides_;
  std::vector<Table> tables_;
  Planned planned_;
};

}  // namespace war::cli
