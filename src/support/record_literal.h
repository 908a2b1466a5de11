// PostgreSQL's text form of a row, with every field that is not NULL in quotes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace war {

// Nothing is NULL.
using Fields = std::vector<std::optional<std::string>>;

std::string record_literal(const Fields& fields);

// Reads only what record_literal() writes for at least one field, and throws otherwise.
Fields parse_record_literal(std::string_view literal);

}  // namespace war
