// Making sparse sketches: the aggregate, war_add and war_sparse_empty.
#include "keys.h"
#include "row_step.h"

namespace war::pg {
namespace {

// The aggregate and war_add both have the key and the weight here.
constexpr int kKey = 1;
constexpr int kWeight = 2;

KeyCodec key_codec(FunctionCallInfo fcinfo) {
  if (const std::optional<KeyCodec> codec = KeyCodec::of(fcinfo, kKey)) return *codec;
  throw Error(ErrorCode::kWrongType,
              concat("the key must have an integer type, uuid, text or bytea, not ",
                     type_name(argument_type(fcinfo, kKey))));
}

Update read_update(FunctionCallInfo fcinfo, const Parameters& parameters, const KeyCodec& keys,
                   Weight weight) {
  if (PG_ARGISNULL(kKey)) return {std::nullopt, weight};
  if (keys.key_type() != KeyType::kInteger)
    return wide_update(parameters, keys.bytes(PG_GETARG_DATUM(kKey)), weight);
  return {to_integer(PG_GETARG_DATUM(kKey), keys.number_type()), weight};
}

// (state, key, k) or (state, key, weight, k [, options]).
class SparseReader {
 public:
  explicit SparseReader(FunctionCallInfo fcinfo) : keys_(key_codec(fcinfo)) {
    if (first_constant(fcinfo) > kWeight) weight_type_ = weight_type(fcinfo, kWeight, "weight");
  }

  static int first_constant(FunctionCallInfo fcinfo) { return PG_NARGS() == 3 ? 2 : 3; }

  Settings settings(FunctionCallInfo fcinfo) const {
    return keyed_settings(fcinfo, Kind::kSparse, keys_.key_type(), first_constant(fcinfo),
                          !weight_type_);
  }

  bool try_add(FunctionCallInfo fcinfo, Builder& builder) const {
    int64_t key = 0;
    int64_t weight = 1;
    return read_integer(fcinfo->args[kKey], keys_.number_type(), key) &&
           (!weight_type_ || read_integer(fcinfo->args[kWeight], *weight_type_, weight)) &&
           builder.try_add(key, weight);
  }

  std::optional<Update> read(FunctionCallInfo fcinfo, const Parameters& parameters) const {
    if (!weight_type_) return read_update(fcinfo, parameters, keys_, {1, 0});
    if (PG_ARGISNULL(kWeight)) return std::nullopt;
    return read_update(fcinfo, parameters, keys_,
                       to_weight(PG_GETARG_DATUM(kWeight), *weight_type_));
  }

 private:
  KeyCodec keys_;
  std::optional<NumberType> weight_type_;
};

Datum add_row(FunctionCallInfo fcinfo) {
  Sketch sketch = sketch_argument(fcinfo, 0, Kind::kSparse);
  if (PG_ARGISNULL(kWeight)) return sketch_datum(sketch);
  if (sketch.form() == Form::kEmpty) {
    throw Error(ErrorCode::kBadParameter, "cannot add a row to the empty sketch",
                "An aggregate over no rows never saw a value of k.",
                "Add war_sparse_empty(k) to the sketch first.");
  }
  const KeyCodec keys = key_codec(fcinfo);
  if (!PG_ARGISNULL(kKey) && keys.key_type() != sketch.parameters.key_type) {
    throw Error(ErrorCode::kIncompatible,
                concat("cannot add a key of type ", name_of(keys.key_type()),
                       " to a sketch with key type ", name_of(sketch.parameters.key_type)),
                {}, "Cast the key.");
  }
  Builder builder(std::move(sketch));
  builder.add(
      read_update(fcinfo, builder.parameters(), keys, numeric_weight(PG_GETARG_DATUM(kWeight))));
  builder.settle();
  return sketch_datum(builder.result());
}

Datum no_rows(FunctionCallInfo fcinfo) {
  const Settings settings = keyed_settings(fcinfo, Kind::kSparse, KeyType::kInteger, 0, false);
  return sketch_datum(Builder(Sketch::zero(settings.parameters), settings.always_compact).result());
}

}  // namespace

WAR_ROW_AGGREGATE(war_sparse, SparseReader)
WAR_FUNCTION(war_sparse_add, add_row(fcinfo))
WAR_FUNCTION(war_sparse_empty, no_rows(fcinfo))

}  // namespace war::pg
