// An aggregate's trailing arguments (k, the shape, the options) arrive again with every row. This
// tells in a few instructions that they are what they were.
#pragma once

#include <array>
#include <cstring>

#include "datum.h"

namespace war::pg {

class ConstantArguments {
 public:
  // The arguments from `first` on are integers or varlenas.
  ConstantArguments(FunctionCallInfo fcinfo, int first);

  // False before remember(), and sometimes for equal values that are stored differently.
  bool unchanged(FunctionCallInfo fcinfo) const {
    for (size_t i = 0; i < count_; ++i) {
      const NullableDatum& now = fcinfo->args[first_ + i];
      const Argument& then = arguments_[i];
      if (now.isnull) return false;
      if (then.by_value ? now.value != then.value
                        : !std::ranges::equal(image(now.value), then.image)) {
        return false;
      }
    }
    return remembered_;
  }

  // None of the arguments is NULL.
  void remember(FunctionCallInfo fcinfo);

 private:
  struct Argument {
    bool by_value = true;
    Datum value = 0;
    Bytes image;
  };

  // The stored bytes, header and all.
  static ByteView image(Datum datum) {
    const auto* value = reinterpret_cast<const varlena*>(DatumGetPointer(datum));
    return {reinterpret_cast<const uint8_t*>(value), VARSIZE_ANY(value)};
  }

  size_t first_;
  size_t count_;
  bool remembered_ = false;
  std::array<Argument, 4> arguments_;
};

}  // namespace war::pg
