// The files of `pg_war sketch`, which docs/format.md specifies.
#pragma once

#include "cli/table.h"

namespace war::cli {

struct SketchFile {
  // Whether it has every user table, so that a table it lacks is a difference.
  bool whole_database = false;
  std::vector<TableSketch> tables;

  Bytes encode() const;
  // Throws ErrorCode::kMalformed for anything that encode() cannot have written.
  static SketchFile decode(ByteView bytes);

  // The file appears whole or not at all.
  void save(const std::string& path) const;
  static SketchFile load(const std::string& path);
};

}  // namespace war::cli
