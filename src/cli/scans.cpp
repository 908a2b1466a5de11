// The half of Database that reads users' tables.
#include <algorithm>

#include "cli/database.h"
#include "cli/quoting.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

std::string column_list(const Names& columns, std::string_view alias) {
  return joined(columns, ", ",
                [alias](const std::string& name) { return concat(alias, ".", sql_name(name)); });
}

// The condition is the user's own SQL, so it gets the user's search path.
Connection::Path path_for(const Plan& plan) {
  return plan.where.empty() ? Connection::Path::kCatalog : Connection::Path::kUsers;
}

std::string selection(const Table& table, const Plan& plan, const Names& columns) {
  return concat("(SELECT ", joined(columns, ", ", sql_name), " FROM ", table.from_clause(),
                " WHERE ", where_sql(plan), ") AS r");
}

std::string decoded(const std::optional<std::string>& hex) {
  return std::string(text_of(from_hex(std::string_view(hex.value()).substr(2)).value()));
}

template <class TextOf>
std::string text_array(const std::vector<Fields>& keys, TextOf text_of) {
  return concat("ARRAY[",
                joined(keys, ",", [&](const Fields& key) { return sql_literal(text_of(key)); }),
                "]::pg_catalog.text[]");
}

// A condition that an index can serve. It needs = for the key's types, and finds no NULL.
std::string indexed_condition(const Table& table, const Plan& plan,
                              const std::vector<Fields>& keys) {
  Names arrays;
  Names casts;
  Names names;
  for (size_t part = 0; part < plan.key.size(); ++part) {
    arrays.push_back(concat("pg_catalog.unnest(",
                            text_array(keys, [part](const Fields& key) { return key[part]; }),
                            ")"));
    names.push_back(concat("k", part));
    casts.push_back(concat("k", part, "::", table.column(plan.key[part])->type));
  }
  const auto list = [](const Names& items) { return joined(items, ", ", std::identity()); };
  return concat("(", column_list(plan.key, "r"), ") IN (SELECT ", list(casts), " FROM ROWS FROM (",
                list(arrays), ") AS k(", list(names), "))");
}

}  // namespace

std::string where_sql(const Plan& plan) {
  return plan.where.empty() ? "true" : concat("(", plan.where, "\n)");
}

std::string fingerprint_sql(const std::string& extension, const Plan& plan,
                            std::string_view alias) {
  return concat("(SELECT ", extension, ".war_fingerprint(f.*) FROM (SELECT ",
                column_list(plan.columns, alias), ") AS f)");
}

std::string Database::key_expression(const Plan& plan) const {
  if (plan.key.empty()) return concat(extension_, ".war_fingerprint(r.*)");
  return concat(plan.key_is_row ? "ROW(" : "(", column_list(plan.key, "r"), ")");
}

Spread Database::spread(const Table& table, const std::string& column) {
  const std::string relation = concat(sql_literal(table.name.sql()), "::regclass");
  // A table that was never analysed is taken to have rows of 100 bytes.
  const Fields row = connection_.query(
      concat("SELECT coalesce(min(", sql_name(column), "), 0), coalesce(max(", sql_name(column),
             "), 0),"
             " (SELECT coalesce(sum(greatest(reltuples, pg_relation_size(oid) / 100)), 0)::int8 "
             "FROM pg_class WHERE oid = ",
             relation, " OR oid IN (SELECT relid FROM pg_partition_tree(", relation,
             ") WHERE isleaf)) FROM ", table.from_clause()))[0];
  return {std::stoll(*row[0]), std::stoll(*row[1]), std::stod(*row[2])};
}

std::string Database::sketch(const Table& table, const Plan& plan, uint32_t capacity) {
  return decoded(connection_.query(
      concat("SELECT ", extension_, ".war_row_sketch(", key_expression(plan), ", r.*, ", capacity,
             "::pg_catalog.int8, ", sql_literal(concat("{\"scheme\": \"", plan.scheme, "\"}")),
             "::pg_catalog.jsonb) FROM ", selection(table, plan, plan.columns)),
      path_for(plan))[0][0]);
}

TableSketch Database::tracked_sketch(const Table& table) {
  const std::string relation = concat(sql_literal(table.name.sql()), "::regclass");
  TableSketch sketch{table,
                     {},
                     decoded(connection_.query(
                         concat("SELECT ", extension_, ".war_tracked(", relation, ")"))[0][0])};
  for (const Column& column : table.columns) sketch.plan.columns.push_back(column.name);
  std::ranges::sort(sketch.plan.columns);
  for (const Fields& row : connection_.query(concat("SELECT unnest(key) FROM ", extension_,
                                                    ".war_tracking WHERE relation = ", relation))) {
    sketch.plan.key.push_back(row[0].value());
  }
  sketch.plan.key_is_row = sketch.plan.key.size() > 1;
  return sketch;
}

std::vector<FetchedRow> Database::fetch(const Table& table, const Plan& plan,
                                        const std::vector<Fields>& keys, const Names& columns) {
  const std::string fingerprint = fingerprint_sql(extension_, plan, "r");
  const std::string literal =
      concat(extension_, ".war_key_literal(ROW(",
             plan.key.empty() ? fingerprint : column_list(plan.key, "r"), "))");
  const std::string select =
      concat("SELECT ", literal, ", ", fingerprint, columns.empty() ? "" : ", ",
             column_list(columns, "r"), " FROM ", selection(table, plan, columns), " WHERE ");
  std::optional<Rows> rows;
  const auto has_null = [](const Fields& key) {
    return std::ranges::count(key, std::optional<std::string>()) > 0;
  };
  if (!plan.key.empty() && std::ranges::none_of(keys, has_null)) {
    try {
      rows = connection_.query(select + indexed_condition(table, plan, keys), path_for(plan));
    } catch (const Trouble& trouble) {
      // The type has no =, or the other side has a key that does not fit this side's type.
      if (trouble.sqlstate().starts_with("5")) throw;
    }
  }
  if (!rows)
    rows = connection_.query(
        concat(select, literal, " COLLATE \"C\" = ANY (", text_array(keys, record_literal), ")"),
        path_for(plan));

  std::vector<FetchedRow> fetched;
  for (const Fields& row : *rows)
    fetched.push_back({parse_record_literal(*row[0]), *row[1], {row.begin() + 2, row.end()}});
  return fetched;
}

}  // namespace war::cli
