// The half of Database that reads the catalog.
#include "cli/database.h"
#include "cli/quoting.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

constexpr std::string_view kNamedClasses =
    "pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace";

std::string oid_of(const TableName& name) {
  return concat(
      "(SELECT c.oid FROM ", kNamedClasses, " WHERE n.nspname = ", sql_literal(name.schema),
      " AND c.relname = ", sql_literal(name.name), " AND c.relkind IN ('r', 'p', 'v', 'm', 'f'))");
}

std::vector<TableName> names_in(const Rows& rows) {
  std::vector<TableName> names;
  for (const Fields& row : rows) names.push_back({row[0].value(), row[1].value()});
  return names;
}

Column::Class class_of(std::string_view base_type) {
  using enum Column::Class;
  static const std::map<std::string_view, Column::Class> kClasses{
      {"int2", kInteger}, {"int4", kInteger}, {"int8", kInteger},
      {"bool", kBoolean}, {"uuid", kUuid},    {"text", kText},
      {"varchar", kText}, {"bpchar", kText},  {"bytea", kBytea}};
  const auto found = kClasses.find(base_type);
  return found == kClasses.end() ? kOther : found->second;
}

}  // namespace

Database::Database(const std::string& side, const std::string& target) : connection_(side, target) {
  const Rows rows = connection_.query(
      "SELECT current_database(), (SELECT n.nspname FROM pg_extension e JOIN pg_namespace n"
      " ON n.oid = e.extnamespace WHERE e.extname = 'pg_war')");
  if (!rows[0][1]) {
    throw Trouble(
        concat(side, ": database \"", *rows[0][0], "\" does not have the pg_war extension"),
        "Have a superuser run CREATE EXTENSION pg_war in it; for a standby, on its primary.");
  }
  extension_ = sql_name(*rows[0][1]);
}

std::vector<TableName> Database::user_tables() {
  return names_in(connection_.query(
      concat("SELECT n.nspname, c.relname FROM ", kNamedClasses,
             " WHERE c.relkind IN ('r', 'p') AND NOT c.relispartition AND n.nspname !~ '^pg_'"
             " AND n.nspname <> 'information_schema' AND NOT EXISTS (SELECT FROM pg_depend d"
             " WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')")));
}

// As SQL would read the name, or failing that exactly as it is spelled.
std::vector<TableName> Database::resolve(const std::string& pattern) {
  const size_t dot = pattern.find('.');
  Names spellings{pattern, sql_name(pattern)};
  if (dot != std::string::npos)
    spellings.push_back(TableName{pattern.substr(0, dot), pattern.substr(dot + 1)}.sql());
  for (const std::string& spelling : spellings) {
    std::optional<std::string> oid;
    try {
      oid = connection_.query(
          concat("SELECT pg_catalog.to_regclass(", sql_literal(spelling), ")::pg_catalog.oid"),
          Connection::Path::kUsers)[0][0];
    } catch (const Trouble& trouble) {
      if (trouble.sqlstate() == "42501") throw;
    }
    if (!oid) continue;
    return names_in(
        connection_.query(concat("WITH RECURSIVE family(oid) AS (SELECT ", *oid,
                                 "::oid UNION SELECT i.inhrelid FROM family f"
                                 " JOIN pg_inherits i ON i.inhparent = f.oid JOIN pg_class p ON "
                                 "p.oid = f.oid WHERE p.relkind <> 'p')"
                                 " SELECT n.nspname, c.relname FROM ",
                                 kNamedClasses,
                                 " JOIN family f ON f.oid = c.oid"
                                 " WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') ORDER BY c.oid <> ",
                                 *oid, ", 1, 2")));
  }
  return {};
}

bool Database::has(const TableName& name) {
  return connection_.query(concat("SELECT ", oid_of(name)))[0][0].has_value();
}

void Database::hold(const TableName& name) {
  try {
    connection_.query(concat("LOCK TABLE ", name.sql(), " IN ACCESS SHARE MODE"));
  } catch (const Trouble&) {
    // If the reason matters, the scan will give it.
  }
}

void Database::require_unrewritten(const TableName& name) {
  const std::string oid = oid_of(name);
  if (connection_
          .query(concat("SELECT FROM pg_class WHERE relfilenode <> 0 AND relfilenode <> "
                        "pg_relation_filenode(oid) AND oid IN (SELECT ",
                        oid, " UNION SELECT relid FROM pg_partition_tree(", oid, "))"))
          .empty()) {
    return;
  }
  throw Trouble("the table was truncated or rewritten during the comparison", "Compare again.");
}

bool Database::deletes_cascade(const TableName& name) {
  return !connection_
              .query(concat(
                  "SELECT FROM pg_constraint WHERE confdeltype IN ('c', 'n', 'd') AND confrelid = ",
                  oid_of(name)))
              .empty();
}

Table Database::describe(const TableName& name) {
  Table table{name, {}, {}, false};
  const std::string oid = oid_of(name);
  table.partitioned =
      connection_.query(concat("SELECT relkind FROM pg_class WHERE oid = ", oid)).at(0)[0] == "p";
  for (const Fields& row : connection_.query(concat(
           "SELECT a.attname, format_type(a.atttypid, a.atttypmod), a.attgenerated <> '',"
           " (WITH RECURSIVE chain AS (SELECT * FROM pg_type WHERE oid = a.atttypid UNION ALL"
           "   SELECT t.* FROM pg_type t JOIN chain c ON t.oid = c.typbasetype)"
           "  SELECT typname FROM chain WHERE typbasetype = 0 AND typnamespace = "
           "'pg_catalog'::regnamespace)"
           " FROM pg_attribute a WHERE a.attrelid = ",
           oid, " AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum"))) {
    table.columns.push_back({*row[0], *row[1], class_of(row[3].value_or("")), row[2] == "t"});
  }
  std::optional<std::string> index;
  for (const Fields& row : connection_.query(
           concat("SELECT i.indexrelid, a.attname FROM pg_index i CROSS JOIN generate_series(0, "
                  "i.indnkeyatts - 1) AS n"
                  " JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[n] "
                  "WHERE i.indrelid = ",
                  oid,
                  " AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS "
                  "NULL AND NOT EXISTS ("
                  "  SELECT FROM pg_attribute b WHERE b.attrelid = i.indrelid AND NOT b.attnotnull"
                  "  AND b.attnum = ANY (i.indkey[0:i.indnkeyatts - 1]))"
                  " ORDER BY NOT i.indisprimary, i.indnkeyatts, i.indexrelid::regclass::text "
                  "COLLATE \"C\", n"))) {
    if (std::exchange(index, row[0]) != row[0]) table.unique_keys.emplace_back();
    table.unique_keys.back().push_back(*row[1]);
  }
  return table;
}

std::multimap<TableName, TableName> Database::references() {
  std::multimap<TableName, TableName> references;
  for (const Fields& row : connection_.query(
           concat("WITH names AS (SELECT c.oid, n.nspname, c.relname FROM ", kNamedClasses,
                  ")"
                  " SELECT DISTINCT a.nspname, a.relname, b.nspname, b.relname FROM pg_constraint k"
                  " JOIN names a ON a.oid = k.conrelid JOIN names b ON b.oid = k.confrelid WHERE "
                  "k.contype = 'f'"))) {
    references.emplace(TableName{*row[0], *row[1]}, TableName{*row[2], *row[3]});
  }
  return references;
}

}  // namespace war::cli
