#include "constant_arguments.h"

namespace war::pg {
namespace {

// The stored bytes, header and all.
ByteView stored_bytes(Datum datum) {
  const auto* value = reinterpret_cast<const varlena*>(DatumGetPointer(datum));
  return {reinterpret_cast<const uint8_t*>(value), VARSIZE_ANY(value)};
}

}  // namespace

bool ConstantArguments::Argument::has_image(Datum datum) const {
  return std::ranges::equal(stored_bytes(datum), image);
}

ConstantArguments::ConstantArguments(FunctionCallInfo fcinfo, int first)
    : first_(static_cast<size_t>(first)), count_(static_cast<size_t>(PG_NARGS() - first)) {
  for (size_t i = 0; i < count_; ++i) {
    const Oid type = argument_type(fcinfo, first + static_cast<int>(i));
    arguments_.at(i).by_value = server([type] { return get_typbyval(type); });
  }
}

void ConstantArguments::remember(FunctionCallInfo fcinfo) {
  remembered_ = false;
  for (size_t i = 0; i < count_; ++i) {
    Argument& argument = arguments_[i];
    argument.value = fcinfo->args[first_ + i].value;
    if (argument.by_value) continue;
    // A pointer to a value elsewhere in memory can stay the same while that value changes.
    if (VARATT_IS_EXTERNAL(DatumGetPointer(argument.value))) return;
    const ByteView bytes = stored_bytes(argument.value);
    argument.image.assign(bytes.begin(), bytes.end());
  }
  remembered_ = true;
}

}  // namespace war::pg
