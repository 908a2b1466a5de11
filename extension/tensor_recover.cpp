// Reading matrix and tensor sketches: war_recover, war_rank and war_factors.
#include "numbers.h"
#include "refusal.h"
#include "results.h"
#include "sketch/tensor_recovery.h"

namespace war::pg {
namespace {

// `make_row` gets a cell's index, as one datum for each mode, and its value.
template <class MakeRow>
Datum cell_rows(FunctionCallInfo fcinfo, const Verified<FactoredTensor>& tensor, unsigned scale,
                MakeRow make_row) {
  ResultSet result(fcinfo);
  const Shape& shape = tensor->shape();
  std::array<Datum, kMaxOrder> index{};
  tensor->for_each_line([&](std::span<const Term> cells) {
    for (const Term& cell : cells) {
      int64_t rest = cell.index;
      for (size_t mode = shape.order; mode-- > 0; rest /= shape.sizes[mode]) {
        index[mode] = Int32GetDatum(static_cast<int32_t>(rest % shape.sizes[mode]));
      }
      result.add([&] {
        return make_row(std::span(index).first(shape.order), numeric_datum(cell.value, scale));
      });
    }
    return true;
  });
  return 0;
}

Datum matrix_cells(FunctionCallInfo fcinfo) {
  const Sketch sketch = sketch_argument(fcinfo, 0, Kind::kLowRank);
  return cell_rows(fcinfo, or_refuse(recover_matrix_cells(sketch), sketch), sketch.tally.scale,
                   [](std::span<Datum> index, Datum value) {
                     return std::array<Column, 3>{index[0], index[1], value};
                   });
}

Datum tensor_cells(FunctionCallInfo fcinfo) {
  const Sketch sketch = sketch_argument(fcinfo, 0, Kind::kTensor);
  return cell_rows(fcinfo, or_refuse(recover_tensor(sketch), sketch), sketch.tally.scale,
                   [](std::span<Datum> index, Datum value) {
                     const ArrayType* array = server([index] {
                       return construct_array(index.data(), static_cast<int>(index.size()), INT4OID,
                                              sizeof(int32), true, TYPALIGN_INT);
                     });
                     return std::array<Column, 2>{PointerGetDatum(array), value};
                   });
}

Datum matrix_rank(FunctionCallInfo fcinfo) {
  const std::optional<RecoveredMatrix> matrix =
      recover_matrix(sketch_argument(fcinfo, 0, Kind::kLowRank));
  return matrix ? Int32GetDatum(static_cast<int32_t>(matrix->rank())) : null_result(fcinfo);
}

Datum matrix_factors(FunctionCallInfo fcinfo) {
  const Sketch sketch = sketch_argument(fcinfo, 0, Kind::kLowRank);
  const RecoveredMatrix matrix = or_refuse(recover_matrix(sketch), sketch);
  ResultSet result(fcinfo);
  factorize(matrix, [&](Factor factor, size_t index, size_t k, const BigInteger& value) {
    const bool left = factor == Factor::kLeft;
    result.add([&] {
      return std::array<Column, 4>{varlena_datum(bytes_of(left ? "left" : "right")),
                                   Int32GetDatum(static_cast<int32_t>(index)),
                                   Int32GetDatum(static_cast<int32_t>(k + 1)),
                                   numeric_datum(value.text(), left ? 0 : sketch.tally.scale)};
    });
  });
  return 0;
}

}  // namespace

WAR_FUNCTION(war_lowrank_recover, matrix_cells(fcinfo))
WAR_FUNCTION(war_lowrank_rank, matrix_rank(fcinfo))
WAR_FUNCTION(war_lowrank_factors, matrix_factors(fcinfo))
WAR_FUNCTION(war_tensor_recover, tensor_cells(fcinfo))

}  // namespace war::pg
