// The aggregates war_lowrank_sketch and war_tensor_sketch.
#include "numbers.h"
#include "row_step.h"
#include "sketch/shape_limits.h"

namespace war::pg {
namespace {

// `r` is followed by the options.
Settings shaped_settings(FunctionCallInfo fcinfo, Kind kind, std::span<const int64_t> bounds,
                         int r) {
  Parameters parameters;
  parameters.kind = kind;
  parameters.shape = shape_with_bounds(bounds);
  parameters.capacity = checked_capacity(kind, DatumGetInt64(required(fcinfo, r, "r")));
  Settings settings = read_settings(parameters, fcinfo, r + 1);
  settings.always_compact = true;
  return settings;
}

int64_t cell_number(std::span<const int64_t> index, const Shape& shape) {
  if (index.size() != shape.order) {
    throw Error(ErrorCode::kBadParameter, concat("an index of ", index.size(),
                                                 " modes does not fit shape ", shape_text(shape)));
  }
  int64_t cell = 0;
  for (size_t mode = 0; mode < index.size(); ++mode) {
    if (index[mode] < 0 || index[mode] >= shape.sizes[mode]) {
      throw Error(ErrorCode::kBadParameter,
                  concat("index ", index[mode], " is outside shape ", shape_text(shape)),
                  concat("Mode ", mode + 1, " runs from 0 to ", shape.sizes[mode] - 1, "."));
    }
    cell = cell * shape.sizes[mode] + index[mode];
  }
  return cell;
}

// (state, i, j, value, n_rows, n_cols, r [, options]).
class MatrixReader {
 public:
  explicit MatrixReader(FunctionCallInfo fcinfo)
      : row_type_(integer_type(fcinfo, kRow, "row index")),
        column_type_(integer_type(fcinfo, kColumn, "column index")),
        value_type_(weight_type(fcinfo, kValue, "value")) {}

  static int first_constant(FunctionCallInfo /*fcinfo*/) { return kRows; }

  static Settings settings(FunctionCallInfo fcinfo) {
    const std::array<int64_t, 2> bounds{DatumGetInt64(required(fcinfo, kRows, "n_rows")),
                                        DatumGetInt64(required(fcinfo, kRows + 1, "n_cols"))};
    return shaped_settings(fcinfo, Kind::kLowRank, bounds, kRows + 2);
  }

  bool try_add(FunctionCallInfo fcinfo, Builder& builder) const {
    const auto& sizes = builder.parameters().shape.sizes;
    int64_t i = 0;
    int64_t j = 0;
    int64_t value = 0;
    return read_integer(fcinfo->args[kRow], row_type_, i) && static_cast<uint64_t>(i) < sizes[0] &&
           read_integer(fcinfo->args[kColumn], column_type_, j) &&
           static_cast<uint64_t>(j) < sizes[1] &&
           read_integer(fcinfo->args[kValue], value_type_, value) &&
           builder.try_add(i * sizes[1] + j, value);
  }

  std::optional<Update> read(FunctionCallInfo fcinfo, const Parameters& parameters) const {
    if (PG_ARGISNULL(kValue)) return std::nullopt;
    const std::array<int64_t, 2> index{
        to_integer(required(fcinfo, kRow, "the row index"), row_type_),
        to_integer(required(fcinfo, kColumn, "the column index"), column_type_)};
    return Update{cell_number(index, parameters.shape),
                  to_weight(PG_GETARG_DATUM(kValue), value_type_)};
  }

 private:
  static constexpr int kRow = 1;
  static constexpr int kColumn = 2;
  static constexpr int kValue = 3;
  static constexpr int kRows = 4;

  NumberType row_type_;
  NumberType column_type_;
  NumberType value_type_;
};

// An integer[] of one element for each mode.
class ModeArray {
 public:
  ModeArray(FunctionCallInfo fcinfo, int argument, std::string_view name) {
    const Datum datum = required(fcinfo, argument, name);
    auto* array = reinterpret_cast<ArrayType*>(DatumGetPointer(datum));
    if (VARATT_IS_EXTENDED(array)) array = server([datum] { return DatumGetArrayTypeP(datum); });
    count_ = ARR_NDIM(array) == 1 ? static_cast<size_t>(ARR_DIMS(array)[0]) : 0;
    if (count_ < 2 || count_ > kMaxOrder) {
      throw Error(
          ErrorCode::kBadParameter,
          concat(name, " must be a one-dimensional array of 2 to ", kMaxOrder, " integers"));
    }
    if (array_contains_nulls(array)) {
      throw Error(ErrorCode::kNullParameter, concat(name, " must not contain nulls"));
    }
    std::copy_n(reinterpret_cast<const int32_t*>(ARR_DATA_PTR(array)), count_, elements_.begin());
  }

  std::span<const int64_t> elements() const { return {elements_.data(), count_}; }

 private:
  std::array<int64_t, kMaxOrder> elements_{};
  size_t count_;
};

// (state, index, value, shape, r [, options]).
class TensorReader {
 public:
  explicit TensorReader(FunctionCallInfo fcinfo)
      : value_type_(weight_type(fcinfo, kValue, "value")) {}

  static int first_constant(FunctionCallInfo /*fcinfo*/) { return kShape; }

  static Settings settings(FunctionCallInfo fcinfo) {
    return shaped_settings(fcinfo, Kind::kTensor, ModeArray(fcinfo, kShape, "the shape").elements(),
                           kShape + 1);
  }

  static bool try_add(FunctionCallInfo /*fcinfo*/, Builder& /*builder*/) { return false; }

  std::optional<Update> read(FunctionCallInfo fcinfo, const Parameters& parameters) const {
    if (PG_ARGISNULL(kValue)) return std::nullopt;
    return Update{cell_number(ModeArray(fcinfo, kIndex, "the index").elements(), parameters.shape),
                  to_weight(PG_GETARG_DATUM(kValue), value_type_)};
  }

 private:
  static constexpr int kIndex = 1;
  static constexpr int kValue = 2;
  static constexpr int kShape = 3;

  NumberType value_type_;
};

}  // namespace

WAR_ROW_AGGREGATE(war_lowrank, MatrixReader)
WAR_ROW_AGGREGATE(war_tensor, TensorReader)

}  // namespace war::pg
