// The command line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace war::cli {

// The exit statuses, which are diff's.
enum Status { kSame = 0, kDifferent = 1, kTrouble = 2 };

enum class Format { kText, kJson, kCsv, kSql };

using Names = std::vector<std::string>;

struct Arguments {
  // `pg_war sketch` has only `left`, and an output file.
  bool is_sketch = false;
  std::string left;
  std::string right;
  std::string output;

  Names tables;
  Names key;
  Names columns;
  Names excluded_columns;
  std::string where;
  // Empty to choose for each table.
  std::string scheme;
  uint32_t capacity = 1000;
  uint32_t max_capacity = 100'000;
  bool tracked = false;
  Format format = Format::kText;
};

// Nothing if the arguments only asked for help or the version, which has been printed. Throws for
// bad ones.
std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

// Splits at the commas that are not in double quotes, and takes those quotes off.
Names split_names(const std::string& list);

}  // namespace war::cli
