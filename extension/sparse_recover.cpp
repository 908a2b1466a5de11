// Reading sparse sketches: war_recover, war_recover_agg and war_distinct.
#include "aggregate_state.h"
#include "refusal.h"
#include "result_keys.h"
#include "results.h"
#include "sketch/sparse_recovery.h"

namespace war::pg {
namespace {

using EntryRow = std::array<Column, 2>;

// Calls `emit` with a maker of each row, in the order of ORDER BY key.
template <class Emit>
void for_each_entry(FunctionCallInfo fcinfo, const Sketch& sketch, Emit emit) {
  const ResultKeys keys(fcinfo, 1, sketch);
  const unsigned scale = sketch.tally.scale;
  const auto emit_entry = [&](auto key, Int128 total) {
    emit([&] { return EntryRow{keys.datum(key), numeric_datum(total, scale)}; });
  };
  if (sketch.parameters.has_wide_keys()) {
    const Verified<KeyedTerms> entries = or_refuse(recover_wide(sketch), sketch);
    for (size_t i = 0; i < entries->size(); ++i) emit_entry(entries->key(i), entries->value(i));
  } else {
    const Verified<Entries> entries = or_refuse(recover_sparse(sketch), sketch);
    for (const Term& entry : *entries) emit_entry(entry.index, entry.value);
  }
  if (sketch.null_total != 0) {
    emit([&] { return EntryRow{std::nullopt, numeric_datum(sketch.null_total, scale)}; });
  }
}

Datum recover_rows(FunctionCallInfo fcinfo) {
  const Sketch sketch = sketch_argument(fcinfo, 0, Kind::kSparse);
  ResultSet result(fcinfo);
  for_each_entry(fcinfo, sketch, [&](auto make_row) { result.add(make_row); });
  return 0;
}

Datum recover_array(FunctionCallInfo fcinfo) {
  const Oid element =
      server([fcinfo] { return get_element_type(get_func_rettype(fcinfo->flinfo->fn_oid)); });
  TupleDesc type = server([element] { return lookup_rowtype_tupdesc_copy(element, -1); });
  Vector<Datum> rows;
  for_each_entry(fcinfo, final_sketch(fcinfo, Kind::kSparse),
                 [&](auto make_row) { rows.push_back(row_datum(type, make_row())); });
  return server([&] {
    return PointerGetDatum(construct_array(rows.data(), static_cast<int>(rows.size()), element, -1,
                                           false, TYPALIGN_DOUBLE));
  });
}

Datum distinct_bounds(FunctionCallInfo fcinfo) {
  const DistinctCount count = count_distinct(sketch_argument(fcinfo, 0, Kind::kSparse));
  return row_datum(
      result_row_type(fcinfo),
      std::array<Column, 4>{UInt64GetDatum(count.lower), UInt64GetDatum(count.upper),
                            UInt64GetDatum(count.estimate), BoolGetDatum(count.exact)});
}

}  // namespace

WAR_FUNCTION(war_sparse_recover, recover_rows(fcinfo))
WAR_FUNCTION(war_recover_agg_final, recover_array(fcinfo))
WAR_FUNCTION(war_sparse_distinct, distinct_bounds(fcinfo))

}  // namespace war::pg
