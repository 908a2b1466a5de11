// Users' text stays text in everything that the command writes. All of it is UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace war::cli {

std::string sql_name(std::string_view name);
// It means the same whatever standard_conforming_strings is. Nothing is NULL.
std::string sql_literal(const std::optional<std::string>& text);
std::string json_string(std::string_view text);
std::string csv_field(std::string_view text);
// On one line, with no character that a terminal acts on.
std::string printable(std::string_view text);
// A name for people, in quotes only if it is not plain.
std::string plain_name(std::string_view name);

// What `text_of` gives for each item, with `separator` in between.
template <class Items, class TextOf>
std::string joined(const Items& items, std::string_view separator, TextOf text_of) {
  std::string text;
  bool first = true;
  for (const auto& item : items) {
    if (!std::exchange(first, false)) text += separator;
    text += text_of(item);
  }
  return text;
}

}  // namespace war::cli
