#include "cli/planner.h"

#include <algorithm>

#include "cli/quoting.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

// An FHE block holds 512 keys and costs as much as 8 rows under sis.
constexpr double kMaxKeysPerRow = 64;
// Up to here rlwe has the budget for a billion rows.
constexpr int64_t kMaxDenseKey = int64_t{1} << 36;

bool on_every_side(std::span<const Table> tables, const std::string& column) {
  return std::ranges::all_of(tables,
                             [&](const Table& table) { return table.column(column) != nullptr; });
}

bool unique_on_every_side(std::span<const Table> tables, const Names& key) {
  return std::ranges::all_of(tables, [&](const Table& table) { return table.is_unique(key); });
}

Names find_key(const Arguments& arguments, std::span<const Table> tables) {
  for (const std::string& column : arguments.key) {
    if (!on_every_side(tables, column))
      throw Trouble(concat("key column ", plain_name(column), " does not exist on every side"));
  }
  if (!arguments.key.empty()) return arguments.key;
  for (const Table& table : tables) {
    for (const Names& key : table.unique_keys) {
      const auto usable = [&](const std::string& column) {
        return on_every_side(tables, column) && !contains(arguments.excluded_columns, column);
      };
      if (std::ranges::all_of(key, usable)) return key;
    }
  }
  return {};
}

// The class of a key of one column, if it is the same on every side.
std::optional<Column::Class> key_class(std::span<const Table> tables, const Names& key) {
  if (key.size() != 1) return std::nullopt;
  const Column::Class first = tables[0].column(key[0])->type_class;
  const bool same = std::ranges::all_of(
      tables, [&](const Table& table) { return table.column(key[0])->type_class == first; });
  return same ? std::optional(first) : std::nullopt;
}

Names selected_columns(const Arguments& arguments, std::span<const Table> tables,
                       const Names& key) {
  Names columns;
  for (const Column& column : tables[0].columns) {
    if (contains(key, column.name) ||
        (is_selected(arguments, column.name) && on_every_side(tables, column.name)))
      columns.push_back(column.name);
  }
  std::ranges::sort(columns);
  return columns;
}

// Why an FHE hash would be unsound for this key, if it would.
std::optional<std::string> needs_sis(std::span<const Table> tables, const Names& key) {
  if (key.empty()) return "rows are known by their fingerprints";
  if (key_class(tables, key) != Column::Class::kInteger) return "the key is not one integer";
  if (!unique_on_every_side(tables, key)) return "the key is not known to be unique and never null";
  return std::nullopt;
}

bool is_dense(const Spread& spread) {
  return spread.least >= -kMaxDenseKey && spread.greatest < kMaxDenseKey &&
         static_cast<double>(spread.greatest - spread.least) <=
             kMaxKeysPerRow * std::max(spread.rows, 4096.0);
}

void require_sound(std::span<const Table> tables, const Plan& plan, const char* remedy) {
  const std::optional<std::string> reason = needs_sis(tables, plan.key);
  if (plan.scheme != "sis" && reason)
    throw Trouble(concat("scheme ", plan.scheme, " cannot be used: ", *reason), remedy);
}

// Flags that were not given follow the file. Its condition is SQL from elsewhere, so a database
// runs it only if the user has typed it.
Planned plan_of_file(const Arguments& arguments, const Plan& stored, std::span<Side> sides,
                     std::span<const Table> tables) {
  Plan asked = stored;
  if (!arguments.key.empty()) asked.key = arguments.key;
  if (!arguments.scheme.empty()) asked.scheme = arguments.scheme;
  if (!arguments.columns.empty() || !arguments.excluded_columns.empty())
    asked.columns = selected_columns(arguments, tables, asked.key);
  if (!arguments.where.empty() ||
      std::ranges::any_of(sides, [](const Side& side) { return side.database != nullptr; })) {
    asked.where = arguments.where;
  }
  require_same_plan(stored, asked);
  for (const std::string& column : stored.columns) {
    if (on_every_side(tables, column)) continue;
    throw Trouble(concat("the file covers column ", plain_name(column),
                         ", which the other side does not have"),
                  "Write the file again, with --exclude-columns.");
  }
  require_sound(tables, stored, "Write the file again, with --scheme sis.");
  return {stored, "as in the file"};
}

}  // namespace

bool is_selected(const Arguments& arguments, const std::string& column) {
  return (arguments.columns.empty() || contains(arguments.columns, column)) &&
         !contains(arguments.excluded_columns, column);
}

void require_same_plan(const Plan& left, const Plan& right) {
  const auto require = [](const char* flag, const std::string& one, const std::string& other) {
    if (one == other) return;
    throw Trouble(concat("one side has ", flag, " (", one, ") and the other (", other, ")"),
                  concat("Sketch both sides with the same ", flag, "."));
  };
  require("--where", left.where, right.where);
  require("--key", joined(left.key, ", ", plain_name), joined(right.key, ", ", plain_name));
  require("--columns", joined(left.columns, ", ", plain_name),
          joined(right.columns, ", ", plain_name));
  require("type of --key", left.key_is_row ? "mixed" : "plain",
          right.key_is_row ? "mixed" : "plain");
  require("--scheme", left.scheme, right.scheme);
}

Planned make_plan(const Arguments& arguments, std::span<Side> sides,
                  std::span<const Table> tables) {
  for (size_t side = 0; side < sides.size(); ++side) {
    if (const TableSketch* stored = sides[side].stored(tables[side].name))
      return plan_of_file(arguments, stored->plan, sides, tables);
  }
  Plan plan;
  plan.key = find_key(arguments, tables);
  plan.key_is_row = !plan.key.empty() && !key_class(tables, plan.key);
  plan.columns = selected_columns(arguments, tables, plan.key);
  plan.where = arguments.where;
  plan.scheme = arguments.scheme;
  if (!plan.scheme.empty()) {
    require_sound(tables, plan, "Use --scheme sis.");
    return {plan, "as asked"};
  }
  plan.scheme = "sis";
  if (const std::optional<std::string> reason = needs_sis(tables, plan.key)) return {plan, *reason};
  for (size_t side = 0; side < sides.size(); ++side) {
    if (!is_dense(sides[side].database->spread(tables[side], plan.key[0])))
      return {plan, "the keys are scattered or huge"};
  }
  plan.scheme = "rlwe";
  return {plan, "the keys are unique, dense integers"};
}

}  // namespace war::cli
