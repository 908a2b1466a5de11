// The keys whose rows differ, from the difference of two row sketches.
#pragma once

#include <string_view>

#include "sketch/sketch.h"

namespace war {

// With repeated keys, "only" means that the key has extra rows on that side and none on the other.
enum class Change { kOnlyLeft, kOnlyRight, kChanged };

std::string_view name_of(Change change);

struct RowChange {
  // Nothing is the NULL key.
  std::optional<Bytes> key;
  Change change;
};

// Verified, and in order of the keys' bytes with NULL last. Nothing if more keys differ than the
// capacity. Throws if it comes to light that an FHE hash was given a repeated key.
std::optional<Vector<RowChange>> recover_rows(const Sketch& difference);

}  // namespace war
