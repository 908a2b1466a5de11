#include "cli/report.h"

#include <algorithm>

#include "cli/quoting.h"

namespace war::cli {
namespace {

constexpr size_t kMaxValueWidth = 60;

bool starts_character(char byte) { return (static_cast<uint8_t>(byte) & 0xc0) != 0x80; }
size_t width_of(std::string_view text) {
  return static_cast<size_t>(std::ranges::count_if(text, starts_character));
}

// Text that could be taken for NULL, for nothing, or for other text goes in quotes.
std::string shown(const std::optional<std::string>& value) {
  if (!value) return "NULL";
  const bool unclear = value->empty() || *value == "NULL" || value->front() == ' ' ||
                       value->back() == ' ' || value->front() == '\'';
  return printable(unclear ? concat("'", *value, "'") : *value);
}

// A long value is cut down to the part around `focus`.
std::string shortened(const std::string& text, size_t focus) {
  if (width_of(text) <= kMaxValueWidth) return text;
  size_t first = std::min(text.size(), focus < kMaxValueWidth / 2 ? 0 : focus - kMaxValueWidth / 4);
  size_t end = std::min(text.size(), first + kMaxValueWidth - 6);
  while (first > 0 && !starts_character(text[first])) --first;
  while (!starts_character(text[end])) --end;
  return concat(first > 0 ? "..." : "", text.substr(first, end - first),
                end < text.size() ? "..." : "");
}

// Either row may be missing. A star marks each column whose text differs.
void write_side_by_side(std::ostream& out, const Names& columns, const FetchedRow* left,
                        const FetchedRow* right) {
  std::vector<std::array<std::string, 3>> lines{
      {"  ", left != nullptr ? "left" : "", right != nullptr ? "right" : ""}};
  for (size_t i = 0; i < columns.size(); ++i) {
    const std::string one = left != nullptr ? shown(left->values[i]) : "";
    const std::string other = right != nullptr ? shown(right->values[i]) : "";
    const bool differs = left != nullptr && right != nullptr && left->values[i] != right->values[i];
    const size_t focus =
        differs ? static_cast<size_t>(std::ranges::mismatch(one, other).in1 - one.begin()) : 0;
    lines.push_back({concat(differs ? "* " : "  ", printable(columns[i])), shortened(one, focus),
                     shortened(other, focus)});
  }
  std::array<size_t, 2> widths{};
  for (const auto& line : lines)
    widths = {std::max(widths[0], width_of(line[0])), std::max(widths[1], width_of(line[1]))};
  for (const auto& line : lines) {
    std::string text = "    ";
    for (size_t i = 0; i < widths.size(); ++i)
      text += line[i] + std::string(widths[i] + 2 - width_of(line[i]), ' ');
    text += line[2];
    out << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
  }
}

std::string json_value(const std::optional<std::string>& value, const Column* column) {
  if (!value) return "null";
  const Column::Class type_class = column != nullptr ? column->type_class : Column::Class::kOther;
  const size_t digits = value->starts_with('-') ? 1 : 0;
  if (type_class == Column::Class::kInteger && value->size() > digits &&
      value->find_first_not_of("0123456789", digits) == std::string::npos) {
    return *value;
  }
  if (type_class == Column::Class::kBoolean) return *value == "t" ? "true" : "false";
  return json_string(*value);
}

// Without a key, the key is the whole row, or its fingerprint if only a file has the row.
std::string json_key(const Comparison& comparison, const Difference& difference) {
  Names names = comparison.planned.plan.key;
  const Fields* values = &difference.key;
  if (names.empty()) {
    const std::vector<FetchedRow>& rows =
        difference.rows[difference.change == Change::kOnlyLeft ? kLeft : kRight];
    if (rows.empty())
      return concat("{\"war_fingerprint\": ", json_value(difference.key[0], nullptr), "}");
    names = comparison.fetched_columns;
    values = &rows[0].values;
  }
  size_t i = 0;
  return concat("{",
                joined(names, ", ",
                       [&](const std::string& name) {
                         return concat(
                             json_string(name), ": ",
                             json_value((*values)[i++], comparison.tables[kLeft].column(name)));
                       }),
                "}");
}

}  // namespace

std::string counted(uint64_t count, std::string_view noun) {
  return concat(count, " ", noun, count == 1 ? "" : "s");
}

void write_heading(std::ostream& out, const Arguments& arguments, const Comparison& comparison) {
  const size_t count = comparison.differences.size();
  const std::string verdict =
      comparison.more_than ? concat("more than ", counted(*comparison.more_than, "row"), " differ")
      : count == 0         ? "no rows differ"
                           : concat(counted(count, "row"), count == 1 ? " differs" : " differ");
  const Planned& planned = comparison.planned;
  out << printable(concat(comparison.tables[kLeft].name.text(), ": ", verdict, " (",
                          planned.plan.key_text(), "; scheme ", planned.plan.scheme, ": ",
                          planned.reason, ")"))
      << '\n';
  for (const Names* notes : {&comparison.missing_columns, &comparison.retyped_columns}) {
    for (const std::string& note : *notes) out << "  " << printable(note) << '\n';
  }
  if (!comparison.more_than) return;
  out << "  To name them, "
      << (comparison.could_grow ? "raise --max-capacity, or narrow the comparison with --where."
          : arguments.tracked   ? "compare without --tracked, or track with a larger k."
                                : "write the sketch file again with a larger --capacity.")
      << '\n';
}

void write_text(std::ostream& out, const Comparison& comparison) {
  const Names& key = comparison.planned.plan.key;
  for (const Difference& difference : comparison.differences) {
    size_t i = 0;
    out << "  " << name_of(difference.change) << ": "
        << (key.empty()
                ? concat("fingerprint ", shown(difference.key[0]).substr(0, 18), "...")
                : joined(key, ", ",
                         [&](const std::string& name) {
                           return concat(printable(name), " = ", shown(difference.key[i++]));
                         }))
        << '\n';
    const auto& [left, right] = difference.rows;
    for (size_t row = 0; row < std::max(left.size(), right.size()); ++row) {
      write_side_by_side(out, comparison.fetched_columns, row < left.size() ? &left[row] : nullptr,
                         row < right.size() ? &right[row] : nullptr);
    }
  }
}

void write_json(std::ostream& out, const Comparison& comparison) {
  for (const Difference& difference : comparison.differences) {
    out << "{\"table\": " << json_string(comparison.tables[kLeft].name.text())
        << ", \"key\": " << json_key(comparison, difference) << ", \"change\": \""
        << name_of(difference.change) << "\"}\n";
  }
}

// No field can start like a spreadsheet's formula: a table starts with a letter or a quote, and a
// key with a brace.
void write_csv(std::ostream& out, const Comparison& comparison) {
  for (const Difference& difference : comparison.differences) {
    out << csv_field(comparison.tables[kLeft].name.text()) << ','
        << csv_field(json_key(comparison, difference)) << ',' << name_of(difference.change) << '\n';
  }
}

}  // namespace war::cli
