#include "support/record_literal.h"

#include "support/error.h"

namespace war {

std::string record_literal(const Fields& fields) {
  std::string literal = "(";
  for (const std::optional<std::string>& field : fields) {
    if (&field != fields.data()) literal += ',';
    if (!field) continue;
    literal += '"';
    for (const char c : *field) literal.append(c == '"' || c == '\\' ? 2 : 1, c);
    literal += '"';
  }
  return literal + ')';
}

Fields parse_record_literal(std::string_view literal) {
  Fields fields(1);
  bool quoted = false;
  for (size_t at = 1; at + 1 < literal.size(); ++at) {
    const char c = literal[at];
    if (quoted && (c == '"' || c == '\\') && literal[at + 1] == c) {
      fields.back()->push_back(literal[++at]);
    } else if (c == '"') {
      quoted = !quoted;
      if (quoted) fields.back().emplace();
    } else if (quoted) {
      fields.back()->push_back(c);
    } else {
      fields.emplace_back();
    }
  }
  if (record_literal(fields) != literal)
    throw Error(ErrorCode::kMalformed, "a row's key is malformed");
  return fields;
}

}  // namespace war
