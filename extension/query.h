// Small queries on the extension's own tables.
#pragma once

#include <initializer_list>

#include "results.h"

namespace war::pg {

struct QueryArgument {
  Oid type;
  Datum value;
};

using QueryRow = std::array<Column, 4>;

// Each "@." in `sql` becomes the extension's schema. Operators and types must be qualified, since
// the search path is the caller's. The first row, if any, is copied to the current context.
std::optional<QueryRow> read_row(std::string_view sql,
                                 std::initializer_list<QueryArgument> arguments);
std::optional<QueryRow> write_rows(std::string_view sql,
                                   std::initializer_list<QueryArgument> arguments);

}  // namespace war::pg
