// Writes differences as text, JSON or CSV.
#pragma once

#include <ostream>

#include "cli/comparison.h"

namespace war::cli {

// What was compared and how, the schema's differences, and how many rows differ.
void write_heading(std::ostream& out, const Arguments& arguments, const Comparison& comparison);

// Each row that differs, with its columns side by side.
void write_text(std::ostream& out, const Comparison& comparison);
void write_json(std::ostream& out, const Comparison& comparison);

inline constexpr std::string_view kCsvHeader = "table,key,change\n";
void write_csv(std::ostream& out, const Comparison& comparison);

// "1 row", "2 rows".
std::string counted(uint64_t count, std::string_view noun);

}  // namespace war::cli
