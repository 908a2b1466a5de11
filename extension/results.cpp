#include "results.h"

#include <array>

namespace war::pg {
namespace {

struct Values {
  std::array<Datum, 4> datums{};
  std::array<bool, 4> nulls{};

  explicit Values(std::span<const Column> columns) {
    for (size_t i = 0; i < columns.size(); ++i) {
      datums.at(i) = columns[i].value_or(0);
      nulls.at(i) = !columns[i];
    }
  }
};

}  // namespace

ResultSet::ResultSet(FunctionCallInfo fcinfo)
    : result_(reinterpret_cast<ReturnSetInfo*>(fcinfo->resultinfo)) {
  if (result_ == nullptr || !IsA(result_, ReturnSetInfo) ||
      (result_->allowedModes & SFRM_Materialize) == 0) {
    throw Error(ErrorCode::kInternal,
                "set-valued function called in a context that cannot accept a set");
  }
  row_context_ = server([] {
    return AllocSetContextCreate(CurrentMemoryContext, "pg_war result row", ALLOCSET_SMALL_SIZES);
  });
  TupleDesc type = result_row_type(fcinfo);
  const InContext scope(result_->econtext->ecxt_per_query_memory);
  server([&] {
    result_->returnMode = SFRM_Materialize;
    result_->setDesc = CreateTupleDescCopy(type);
    result_->setResult = tuplestore_begin_heap(
        (result_->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
  });
}

void ResultSet::put(std::span<const Column> columns) {
  Values values(columns);
  server([&] {
    tuplestore_putvalues(result_->setResult, result_->setDesc, values.datums.data(),
                         values.nulls.data());
    MemoryContextReset(row_context_);
    CHECK_FOR_INTERRUPTS();
  });
}

TupleDesc result_row_type(FunctionCallInfo fcinfo) {
  return server([fcinfo] {
    TupleDesc type = nullptr;
    if (get_call_result_type(fcinfo, nullptr, &type) != TYPEFUNC_COMPOSITE) {
      elog(ERROR, "return type must be a row type");
    }
    return BlessTupleDesc(type);
  });
}

Datum row_datum(TupleDesc type, std::span<const Column> columns) {
  Values values(columns);
  return server([&] {
    CHECK_FOR_INTERRUPTS();
    return HeapTupleGetDatum(heap_form_tuple(type, values.datums.data(), values.nulls.data()));
  });
}

}  // namespace war::pg
