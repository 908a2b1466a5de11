#include "cli/comparison.h"

#include <algorithm>

#include "cli/quoting.h"
#include "cli/sketcher.h"
#include "cli/trouble.h"
#include "sketch/format.h"
#include "sketch/row_entry.h"

namespace war::cli {
namespace {

// The key as the server writes it in a literal.
Fields key_fields(const std::optional<Bytes>& key, KeyType type, const Plan& plan) {
  if (!key) return {std::nullopt};
  if (plan.key_is_row) return parse_record_literal(text_of(*key));
  switch (type) {
    case KeyType::kInteger:
      return {to_decimal(integer_key(*key))};
    case KeyType::kBytea:
      return {"\\x" + to_hex(*key)};
    case KeyType::kUuid:
      return {to_hex(*key).insert(20, "-").insert(16, "-").insert(12, "-").insert(8, "-")};
    default:
      return {std::string(text_of(*key))};
  }
}

void compare_columns(const Arguments& arguments, Comparison& comparison) {
  for (const size_t side : {kLeft, kRight}) {
    for (const Column& column : comparison.tables[side].columns) {
      if (!is_selected(arguments, column.name)) continue;
      const Column* other = comparison.tables[1 - side].column(column.name);
      if (other == nullptr) {
        comparison.missing_columns.push_back(concat("column ", plain_name(column.name),
                                                    " is only on the ",
                                                    side == kLeft ? "left" : "right"));
      } else if (side == kLeft && other->type != column.type) {
        comparison.retyped_columns.push_back(concat("column ", plain_name(column.name), " is ",
                                                    column.type, " on the left and ", other->type,
                                                    " on the right"));
      }
    }
  }
}

// Returns the capacity at which the sketches could not name the differences, if they could not.
std::optional<uint32_t> recover(const Arguments& arguments, const std::vector<std::string>& stored,
                                const Plan& plan, Comparison& comparison) {
  Sketch left = decode(bytes_of(stored[kLeft]), Kind::kRows);
  Sketch right = decode(bytes_of(stored[kRight]), Kind::kRows);
  comparison.row_counts = {left.tally.rows, right.tally.rows};
  // An explicit sketch has every row, so it can serve at any capacity.
  const size_t entries = left.wide_entries.size() + right.wide_entries.size();
  const auto enough = static_cast<uint32_t>(std::clamp<size_t>(entries, 1, arguments.max_capacity));
  for (Sketch* sketch : {&left, &right}) {
    if (sketch->form() != Form::kExplicit) continue;
    sketch->parameters.capacity = std::max(
        {sketch->parameters.capacity, enough, left.parameters.capacity, right.parameters.capacity});
  }
  right.negate();
  left.add(std::move(right));
  const std::optional<Vector<RowChange>> changes = recover_rows(left);
  if (!changes) return left.parameters.capacity;
  for (const RowChange& change : *changes) {
    Fields key = key_fields(change.key, left.parameters.key_type, plan);
    if (key.size() != std::max<size_t>(1, plan.key.size()))
      throw Trouble("a sketch's keys do not match its table");
    comparison.differences.push_back({std::move(key), change.change, {}});
  }
  return std::nullopt;
}

void drop_common_rows(Difference& difference) {
  std::map<std::string, int64_t> surplus;
  for (const FetchedRow& row : difference.rows[kLeft]) ++surplus[row.fingerprint];
  for (const FetchedRow& row : difference.rows[kRight]) --surplus[row.fingerprint];
  for (const size_t side : {kLeft, kRight}) {
    const int64_t sign = side == kLeft ? 1 : -1;
    std::vector<FetchedRow> own;
    for (FetchedRow& row : difference.rows[side]) {
      int64_t& count = surplus[row.fingerprint];
      if (count * sign <= 0) continue;
      count -= sign;
      own.push_back(std::move(row));
    }
    difference.rows[side] = std::move(own);
  }
}

void fetch_rows(const Arguments& arguments, std::span<Side> sides, Comparison& comparison) {
  Plan plan = comparison.planned.plan;
  const bool for_repair = arguments.format == Format::kSql;
  // A row that has only moved out of the condition is to be updated, not deleted or inserted.
  if (for_repair && comparison.has_unique_key()) plan.where.clear();
  // JSON and CSV show only keys, unless the whole row is the key.
  if (comparison.differences.empty() ||
      (arguments.format != Format::kText && !for_repair && !plan.key.empty()))
    return;
  for (const Column& column : comparison.tables[kLeft].columns) {
    // A row that is inserted needs the columns that were not compared too.
    if (contains(plan.columns, column.name) ||
        (for_repair && comparison.tables[kRight].column(column.name) != nullptr)) {
      comparison.fetched_columns.push_back(column.name);
    }
  }
  std::map<Fields, Difference*> by_key;
  std::vector<Fields> keys;
  for (Difference& difference : comparison.differences) {
    by_key[difference.key] = &difference;
    keys.push_back(difference.key);
  }
  on_each_side(sides,
               concat(comparison.tables[kLeft].name.text(), ": reading the rows that differ"),
               [&](size_t side) {
                 if (!sides[side].database) return;
                 for (FetchedRow& row : sides[side].database->fetch(
                          comparison.tables[side], plan, keys, comparison.fetched_columns)) {
                   if (const auto found = by_key.find(row.key); found != by_key.end())
                     found->second->rows[side].push_back(std::move(row));
                 }
               });
  for (Difference& difference : comparison.differences) drop_common_rows(difference);
}

}  // namespace

Comparison compare_table(const Arguments& arguments, std::span<Side> sides,
                         const std::array<TableName, 2>& names) {
  Sketcher sketcher(arguments, sides,
                    {sides[kLeft].describe(names[kLeft]), sides[kRight].describe(names[kRight])});
  Comparison comparison;
  comparison.tables = sketcher.tables();
  comparison.could_grow = sketcher.can_grow();
  compare_columns(arguments, comparison);
  for (uint32_t capacity = arguments.capacity;;) {
    const std::vector<std::string> sketches = sketcher.sketch(capacity);
    comparison.more_than = recover(arguments, sketches, sketcher.planned().plan, comparison);
    if (!comparison.more_than || !sketcher.can_grow() ||
        *comparison.more_than >= arguments.max_capacity)
      break;
    // At least as many rows differ as one side has more, so smaller capacities are not worth a
    // scan.
    const auto [fewer, more] =
        std::minmax(comparison.row_counts[kLeft], comparison.row_counts[kRight]);
    if (more - fewer > arguments.max_capacity) {
      comparison.more_than = arguments.max_capacity;
      break;
    }
    capacity = static_cast<uint32_t>(
        std::min<uint64_t>(arguments.max_capacity,
                           std::max(uint64_t{10} * *comparison.more_than, 2 * (more - fewer))));
  }
  comparison.planned = sketcher.planned();
  fetch_rows(arguments, sides, comparison);
  return comparison;
}

}  // namespace war::cli
