// Rows as the results of SQL functions.
#pragma once

#include <optional>
#include <span>

#include "boundary.h"

namespace war::pg {

// Nothing is NULL.
using Column = std::optional<Datum>;

// The result of a set-returning function. It spills to disk past work_mem.
class ResultSet {
 public:
  explicit ResultSet(FunctionCallInfo fcinfo);
  ResultSet(const ResultSet&) = delete;
  ResultSet& operator=(const ResultSet&) = delete;
  ~ResultSet() = default;

  // `make_row` returns an array of Columns. What it allocates is freed at once.
  template <class MakeRow>
  void add(MakeRow make_row) {
    const InContext scope(row_context_);
    put(make_row());
  }

 private:
  void put(std::span<const Column> columns);

  ReturnSetInfo* result_;
  MemoryContext row_context_ = nullptr;
};

// The row type of a function with OUT parameters.
TupleDesc result_row_type(FunctionCallInfo fcinfo);
Datum row_datum(TupleDesc type, std::span<const Column> columns);

}  // namespace war::pg
