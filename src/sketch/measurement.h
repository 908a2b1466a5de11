// Which syndrome each kind of sketch keeps. A syndrome is a list of lanes of field elements.
#pragma once

#include <memory>

#include "math/field.h"
#include "math/term.h"
#include "sketch/parameters.h"

namespace war {

using Lanes = Vector<Vector<Fp>>;

// A smaller capacity has a prefix of the lanes, and a prefix of each lane.
struct SyndromeShape {
  size_t lanes;
  size_t first_length;
  size_t other_length;

  size_t length(size_t lane) const { return lane == 0 ? first_length : other_length; }
};

SyndromeShape syndrome_shape(const Parameters& parameters);

std::unique_ptr<TermSink> update_syndrome(const Parameters& parameters, Lanes& lanes);

}  // namespace war
