// An aggregate's trailing arguments (k, the shape, the options) arrive again with every row. This
// tells in a few instructions that they are what they were.
#pragma once

#include <array>

#include "datum.h"

namespace war::pg {

class ConstantArguments {
 public:
  // The arguments from `first` on are integers or varlenas.
  ConstantArguments(FunctionCallInfo fcinfo, int first);

  // False before remember(), and sometimes for equal values that are stored differently.
  bool unchanged(FunctionCallInfo fcinfo) const {
    const NullableDatum* now = &fcinfo->args[first_];
    for (const Argument* then = arguments_.data(); then != arguments_.data() + count_;
         ++then, ++now) {
      if (now->isnull ||
          (then->by_value ? now->value != then->value : !then->has_image(now->value))) {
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

    bool has_image(Datum datum) const;
  };

  size_t first_;
  size_t count_;
  bool remembered_ = false;
  std::array<Argument, 4> arguments_;
};

}  // namespace war::pg
