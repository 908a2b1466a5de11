#include "cli/sketcher.h"

#include <algorithm>

#include "cli/trouble.h"
#include "sketch/format.h"

namespace war::cli {

Sketcher::Sketcher(const Arguments& arguments, std::span<Side> sides, std::vector<Table> tables)
    : arguments_(arguments), sides_(sides), tables_(std::move(tables)) {
  if (arguments.tracked) return;
  planned_ = make_plan(arguments, sides, tables_);
  for (size_t side = 0; side < sides.size(); ++side) {
    if (const TableSketch* stored = sides[side].stored(tables_[side].name))
      require_same_plan(planned_.plan, stored->plan);
  }
}

bool Sketcher::can_grow() const {
  return !arguments_.tracked &&
         std::ranges::none_of(sides_, [](const Side& side) { return side.file.has_value(); });
}

std::vector<std::string> Sketcher::sketch(uint32_t capacity) {
  if (arguments_.tracked) return read_tracked();
  std::vector<std::string> sketches(sides_.size());
  // A database is sketched at the capacity of the file that it is compared with.
  for (size_t side = 0; side < sides_.size(); ++side) {
    if (const TableSketch* stored = sides_[side].stored(tables_[side].name)) {
      sketches[side] = stored->bytes;
      capacity =
          std::max(capacity, decode(bytes_of(stored->bytes), Kind::kRows).parameters.capacity);
    }
  }
  while (true) {
    try {
      on_each_side(sides_, concat(tables_[0].name.text(), ": scanning at capacity ", capacity),
                   [&](size_t side) {
                     if (!sides_[side].database) return;
                     sketches[side] =
                         sides_[side].database->sketch(tables_[side], planned_.plan, capacity);
                     sides_[side].database->require_unrewritten(tables_[side].name);
                   });
      return sketches;
    } catch (const Trouble& trouble) {
      if (!can_grow() || !adapt_to(trouble.sqlstate())) throw;
    }
  }
}

bool Sketcher::adapt_to(const std::string& sqlstate) {
  Plan& plan = planned_.plan;
  if (sqlstate == "WR003" && plan.scheme != "sis" && arguments_.scheme.empty()) {
    plan.scheme = "sis";
    planned_.reason = "the rows are past the budget of rlwe";
    return true;
  }
  if (sqlstate == "54000" && !plan.key.empty() && plan.scheme == "sis") {
    plan.key.clear();
    plan.key_is_row = false;
    planned_.reason = "a key is too long, so rows are known by their fingerprints";
    return true;
  }
  return false;
}

std::vector<std::string> Sketcher::read_tracked() {
  std::vector<TableSketch> tracked(sides_.size());
  on_each_side(
      sides_, concat(tables_[0].name.text(), ": reading the tracked sketch"), [&](size_t side) {
        const TableSketch* stored = sides_[side].stored(tables_[side].name);
        tracked[side] =
            stored != nullptr ? *stored : sides_[side].database->tracked_sketch(tables_[side]);
      });
  std::vector<std::string> sketches;
  for (TableSketch& sketch : tracked) {
    sketch.plan.scheme =
        info(decode(bytes_of(sketch.bytes), Kind::kRows).parameters.hash.scheme).name;
    require_same_plan(tracked[0].plan, sketch.plan);
    sketches.push_back(std::move(sketch.bytes));
  }
  planned_ = {tracked[0].plan, "as tracked"};
  return sketches;
}

}  // namespace war::cli
