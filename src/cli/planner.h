// Decides how a table is sketched: which columns, by which key, under which scheme.
#pragma once

#include "cli/side.h"

namespace war::cli {

struct Planned {
  Plan plan;
  // Why it has its scheme, for people.
  std::string reason;
};

// `tables` has each side's table. A side that is a file decides the plan, since its sketch is made.
Planned make_plan(const Arguments& arguments, std::span<Side> sides, std::span<const Table> tables);

// Whether the flags ask for this column to be compared.
bool is_selected(const Arguments& arguments, const std::string& column);

// Throws, naming the difference, unless sketches made by the two plans can be compared.
void require_same_plan(const Plan& left, const Plan& right);

}  // namespace war::cli
