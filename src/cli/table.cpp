#include "cli/table.h"

#include <algorithm>

#include "cli/quoting.h"

namespace war::cli {

bool contains(const Names& names, const std::string& name) {
  return std::ranges::find(names, name) != names.end();
}

std::string TableName::sql() const { return concat(sql_name(schema), ".", sql_name(name)); }

std::string TableName::text() const { return concat(plain_name(schema), ".", plain_name(name)); }

const Column* Table::column(const std::string& column_name) const {
  const auto found = std::ranges::find(columns, column_name, &Column::name);
  return found == columns.end() ? nullptr : &*found;
}

bool Table::is_unique(const Names& key) const {
  return std::ranges::any_of(unique_keys, [&](const Names& unique) {
    return std::ranges::all_of(unique,
                               [&](const std::string& part) { return contains(key, part); });
  });
}

std::string Plan::key_text() const {
  return key.empty() ? "no key" : concat("key ", joined(key, ", ", plain_name));
}

}  // namespace war::cli
