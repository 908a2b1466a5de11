// A row, as a sketch sees it.
#pragma once

#include <optional>

#include "sketch/tally.h"

namespace war {

struct Update {
  // Nothing is the NULL key. With a wide key, this is the index that decides the cost.
  std::optional<int64_t> key;
  Weight weight;
  ByteView wide_key{};

  uint64_t key_bits() const { return zigzag(key.value_or(0)); }
};

// The update for a wide key, or for a row sketch's entry. Throws unless the sketch can hold it.
Update wide_update(const Parameters& parameters, ByteView key, Weight weight);

// The weight that the budget is charged for an update of this many units.
Int128 charged_weight(const Parameters& parameters, Int128 units);

}  // namespace war
