// Making sparse sketches: the aggregate, war_add and war_sparse_empty.
#include "numbers.h"
#include "row_step.h"

namespace war::pg {
namespace {

Settings sparse_settings(FunctionCallInfo fcinfo, int capacity_argument) {
  Parameters parameters;
  parameters.capacity =
      checked_capacity(Kind::kSparse, DatumGetInt64(required(fcinfo, capacity_argument, "k")));
  return read_settings(parameters, fcinfo, capacity_argument + 1);
}

// (state, key, k) or (state, key, weight, k [, options]).
class SparseReader {
 public:
  explicit SparseReader(FunctionCallInfo fcinfo) : key_type_(integer_type(fcinfo, kKey, "key")) {
    if (first_constant(fcinfo) > kWeight) weight_type_ = weight_type(fcinfo, kWeight, "weight");
  }

  static int first_constant(FunctionCallInfo fcinfo) { return PG_NARGS() == 3 ? 2 : 3; }

  static Settings settings(FunctionCallInfo fcinfo) {
    return sparse_settings(fcinfo, first_constant(fcinfo));
  }

  bool try_add(FunctionCallInfo fcinfo, Builder& builder) const {
    int64_t key = 0;
    int64_t weight = 1;
    return read_integer(fcinfo->args[kKey], key_type_, key) &&
           (!weight_type_ || read_integer(fcinfo->args[kWeight], *weight_type_, weight)) &&
           builder.try_add(key, weight);
  }

  std::optional<Update> read(FunctionCallInfo fcinfo, const Parameters& /*parameters*/) const {
    Update update{std::nullopt, {1, 0}};
    if (weight_type_) {
      if (PG_ARGISNULL(kWeight)) return std::nullopt;
      update.weight = to_weight(PG_GETARG_DATUM(kWeight), *weight_type_);
    }
    if (!PG_ARGISNULL(kKey)) update.key = to_integer(PG_GETARG_DATUM(kKey), key_type_);
    return update;
  }

 private:
  static constexpr int kKey = 1;
  static constexpr int kWeight = 2;

  NumberType key_type_;
  std::optional<NumberType> weight_type_;
};

Datum add_row(FunctionCallInfo fcinfo) {
  Sketch sketch = sketch_argument(fcinfo, 0, Kind::kSparse);
  if (PG_ARGISNULL(2)) return sketch_datum(sketch);
  if (sketch.form() == Form::kEmpty) {
    throw Error(ErrorCode::kBadParameter, "cannot add a row to the empty sketch",
                "An aggregate over no rows never saw a value of k.",
                "Add war_sparse_empty(k) to the sketch first.");
  }
  Update update{std::nullopt, numeric_weight(PG_GETARG_DATUM(2))};
  if (!PG_ARGISNULL(1)) update.key = PG_GETARG_INT64(1);
  Builder builder(std::move(sketch));
  builder.add(update);
  builder.settle();
  return sketch_datum(builder.result());
}

Datum no_rows(FunctionCallInfo fcinfo) {
  const Settings settings = sparse_settings(fcinfo, 0);
  return sketch_datum(Builder(Sketch::zero(settings.parameters), settings.always_compact).result());
}

}  // namespace

WAR_ROW_AGGREGATE(war_sparse, SparseReader)
WAR_FUNCTION(war_sparse_add, add_row(fcinfo))
WAR_FUNCTION(war_sparse_empty, no_rows(fcinfo))

}  // namespace war::pg
