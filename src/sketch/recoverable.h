// The one question that every kind of sketch answers in the same way.
#pragma once

#include "sketch/row_recovery.h"
#include "sketch/sparse_recovery.h"
#include "sketch/tensor_recovery.h"

namespace war {

inline bool is_recoverable(const Sketch& sketch) {
  switch (sketch.parameters.kind) {
    case Kind::kSparse:
      return count_recovered(sketch).has_value();
    case Kind::kLowRank:
      return recover_matrix_cells(sketch).has_value();
    case Kind::kTensor:
      return recover_tensor(sketch).has_value();
    case Kind::kRows:
      return recover_rows(sketch).has_value();
  }
  return false;
}

}  // namespace war
