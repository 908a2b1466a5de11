#include "cli/quoting.h"

#include "support/bytes.h"

namespace war::cli {
namespace {

// Between two `quote`s, with each of `special` doubled.
std::string enclosed(std::string_view text, char quote, std::string_view special) {
  std::string result(1, quote);
  for (const char c : text) result.append(special.find(c) == std::string_view::npos ? 1 : 2, c);
  return result + quote;
}

std::string hex_of(char c) { return to_hex(bytes_of({&c, 1})); }

}  // namespace

std::string sql_name(std::string_view name) { return enclosed(name, '"', "\""); }

std::string sql_literal(const std::optional<std::string>& text) {
  if (!text) return "NULL";
  return (text->find('\\') == std::string::npos ? "" : "E") + enclosed(*text, '\'', "'\\");
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (static_cast<uint8_t>(c) < 0x20) {
      result += "\\u00" + hex_of(c);
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

std::string csv_field(std::string_view text) {
  return text.find_first_of(",\"\r\n") == std::string_view::npos ? std::string(text)
                                                                 : enclosed(text, '"', "\"");
}

std::string printable(std::string_view text) {
  std::string result;
  for (size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<uint8_t>(text[at]);
    // U+0080 to U+009F are controls too.
    if (byte == 0xc2 && at + 1 < text.size() && static_cast<uint8_t>(text[at + 1]) < 0xa0) {
      result += "\\u00" + hex_of(text[++at]);
    } else if (byte == '\n') {
      result += "\\n";
    } else if (byte < 0x20 || byte == 0x7f) {
      result += "\\x" + hex_of(text[at]);
    } else {
      result += text[at];
    }
  }
  return result;
}

std::string plain_name(std::string_view name) {
  const bool plain =
      !name.empty() &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789") == std::string_view::npos &&
      (name[0] < '0' || name[0] > '9');
  return plain ? std::string(name) : sql_name(name);
}

}  // namespace war::cli
