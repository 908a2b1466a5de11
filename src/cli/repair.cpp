#include "cli/repair.h"

#include <algorithm>
#include <set>

#include "cli/quoting.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

// Literals are untyped, so each takes the type of its column.
std::string key_condition(const Names& columns, const Fields& key) {
  size_t i = 0;
  return joined(columns, " AND ", [&](const std::string& column) {
    return concat(sql_name(column), " = ", sql_literal(key[i++]));
  });
}

std::string update_statement(const Comparison& comparison, const Difference& difference) {
  const Table& table = comparison.tables[kRight];
  const Plan& plan = comparison.planned.plan;
  const Fields& wanted = difference.rows[kLeft][0].values;
  Names changes;
  for (size_t i = 0; i < wanted.size(); ++i) {
    const std::string& column = comparison.fetched_columns[i];
    // Only a database can say which columns are right already.
    const bool differs = difference.rows[kRight].empty()
                             ? !contains(plan.key, column)
                             : wanted[i] != difference.rows[kRight][0].values[i];
    if (differs && contains(plan.columns, column) && !table.column(column)->generated) {
      changes.push_back(concat(sql_name(column), " = ", sql_literal(wanted[i])));
    }
  }
  if (changes.empty())
    throw Trouble(
        "a row differs only in a column's type or a generated column, which no UPDATE can mend",
        "Leave that column out with --exclude-columns.");
  return concat("UPDATE ", table.from_clause(), " SET ", joined(changes, ", ", std::identity()),
                " WHERE ", key_condition(plan.key, difference.key), ";\n");
}

// One statement, so that rows may refer to each other.
std::string insert_statement(const Comparison& comparison,
                             const std::vector<const FetchedRow*>& rows) {
  const Table& table = comparison.tables[kRight];
  std::vector<size_t> places;
  for (size_t i = 0; i < comparison.fetched_columns.size(); ++i) {
    if (!table.column(comparison.fetched_columns[i])->generated) places.push_back(i);
  }
  if (rows.empty()) return "";
  if (places.empty())
    return concat("INSERT INTO ", table.name.sql(), " SELECT FROM generate_series(1, ", rows.size(),
                  ");\n");
  const auto values = [&](const FetchedRow* row) {
    return concat(
        "  (", joined(places, ", ", [row](size_t i) { return sql_literal(row->values[i]); }), ")");
  };
  return concat(
      "INSERT INTO ", table.name.sql(), " (",
      joined(places, ", ", [&](size_t i) { return sql_name(comparison.fetched_columns[i]); }),
      ") OVERRIDING SYSTEM VALUE VALUES\n", joined(rows, ",\n", values), ";\n");
}

// Rows with no unique key are found by their fingerprints, and only the surplus copies go.
std::string delete_copies(const Comparison& comparison, const std::string& extension) {
  std::map<std::string, size_t> copies;
  for (const Difference& difference : comparison.differences) {
    for (const FetchedRow& row : difference.rows[kRight]) ++copies[row.fingerprint];
  }
  if (copies.empty()) return "";
  const Table& table = comparison.tables[kRight];
  const Plan& plan = comparison.planned.plan;
  return concat(
      "DELETE FROM ", table.from_clause(),
      " WHERE (tableoid, ctid) IN (SELECT part, place FROM (\n"
      "  SELECT part, place, surplus, row_number() OVER (PARTITION BY fingerprint) AS copy\n"
      "  FROM (SELECT tableoid, ctid, ",
      fingerprint_sql(extension, plan, sql_name(table.name.name)), " FROM ", table.from_clause(),
      " WHERE ", where_sql(plan), ") AS present(part, place, fingerprint)\n  JOIN (VALUES\n",
      joined(copies, ",\n",
             [](const auto& entry) {
               return concat("    (", sql_literal(entry.first), "::bytea, ", entry.second, ")");
             }),
      "\n  ) AS unwanted(fingerprint, surplus) USING (fingerprint)) AS numbered WHERE copy <= "
      "surplus);\n");
}

}  // namespace

RepairScript::RepairScript(std::span<Side> sides) : right_(sides[kRight].database.get()) {
  if (!sides[kLeft].database)
    throw Trouble("a repair script needs the left side's rows, and a sketch file has none",
                  "Make LEFT a database.");

  references_ = sides[sides[kRight].database ? kRight : kLeft].database->references();
}

void RepairScript::add(const Comparison& comparison) {
  const Table& table = comparison.tables[kRight];
  const Names& key = comparison.planned.plan.key;
  for (const std::string& column : comparison.missing_columns)
    add_note(concat(table.name.text(), ": ", column));
  if (comparison.more_than) throw Trouble("too many rows differ to write a repair script");
  if (comparison.differences.empty()) return;
  const bool by_key = comparison.has_unique_key();
  if (!by_key && right_ == nullptr)
    throw Trouble("rows without a unique key can be repaired only if RIGHT is a database");

  Statements& statements = tables_[table.name];
  std::vector<const FetchedRow*> inserted;
  Names deleted;
  for (const Difference& difference : comparison.differences) {
    const auto& [left, right] = difference.rows;
    const bool lacks_left = difference.change != Change::kOnlyRight && left.empty();
    const bool lacks_right =
        difference.change != Change::kOnlyLeft && right.empty() && right_ != nullptr;
    if (lacks_left || lacks_right)
      throw Trouble("a row that differs could not be read back by its key",
                    "Try another --key, or compare without --tracked.");
    if (by_key && !left.empty() && (!right.empty() || difference.change != Change::kOnlyLeft)) {
      statements.updates += update_statement(comparison, difference);
      continue;
    }
    if (by_key && difference.change == Change::kOnlyRight) {
      deleted.push_back(concat("(", joined(difference.key, ", ", sql_literal), ")"));
    }
    for (const FetchedRow& row : left) inserted.push_back(&row);
  }
  statements.inserts = insert_statement(comparison, inserted);
  if (!by_key) statements.deletes = delete_copies(comparison, right_->extension());
  if (!by_key && !statements.deletes.empty() && !inserted.empty() &&
      right_->deletes_cascade(table.name)) {
    throw Trouble(
        "its rows would be deleted and inserted again, which would cascade to other tables",
        "Give it a primary key, or a unique index on columns that are NOT NULL.");
  }
  // The server nests a list of rows as deep as it is long.
  const size_t most = key.size() == 1 ? deleted.size() : 500;
  for (size_t first = 0; first < deleted.size(); first += most) {
    statements.deletes += concat(
        "DELETE FROM ", table.from_clause(), " WHERE (", joined(key, ", ", sql_name), ") IN (",
        joined(std::span(deleted).subspan(first, std::min(most, deleted.size() - first)), ", ",
               std::identity()),
        ");\n");
  }
}

bool RepairScript::refers(const TableName& child, const TableName& parent) const {
  const auto [first, end] = references_.equal_range(child);
  return std::any_of(first, end, [&](const auto& reference) { return reference.second == parent; });
}

// Tables that refer to each other in a circle come in any order.
std::vector<TableName> RepairScript::parents_first() const {
  std::vector<TableName> order;
  std::set<TableName> seen;
  const std::function<void(const TableName&)> visit = [&](const TableName& table) {
    if (!seen.insert(table).second) return;
    for (auto [reference, end] = references_.equal_range(table); reference != end; ++reference)
      visit(reference->second);
    if (tables_.contains(table)) order.push_back(table);
  };
  for (const auto& [table, statements] : tables_) visit(table);
  return order;
}

// Deleting first frees unique values. A table's deletes wait until the end only if rows that will
// stay may still refer to them.
void RepairScript::write(std::ostream& out) const {
  out << "-- Makes the right side's rows equal to the left side's, as they were when they were "
         "compared.\n";
  for (const std::string& note : notes_) out << "-- Not repaired: " << printable(note) << '\n';
  out << "BEGIN;\n" << kPortableSettings << "SET CONSTRAINTS ALL DEFERRED;\n";

  const std::vector<TableName> order = parents_first();
  std::vector<TableName> late;
  for (auto table = order.rbegin(); table != order.rend(); ++table) {
    const bool must_wait = std::ranges::any_of(order, [&](const TableName& child) {
      return refers(child, *table) &&
             (!tables_.at(child).updates.empty() || std::ranges::count(late, child) > 0);
    });
    if (must_wait && !tables_.at(*table).deletes.empty()) {
      late.push_back(*table);
    } else {
      out << tables_.at(*table).deletes;
    }
  }
  for (const TableName& table : order) {
    const Statements& statements = tables_.at(table);
    out << (refers(table, table) ? statements.inserts + statements.updates
                                 : statements.updates + statements.inserts);
  }
  for (const TableName& table : late) out << tables_.at(table).deletes;
  out << "COMMIT;\n";
}

}  // namespace war::cli
