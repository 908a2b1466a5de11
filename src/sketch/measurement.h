// Which syndrome each kind of sketch keeps.
#pragma once

#include <memory>

#include "math/field.h"
#include "math/term.h"
#include "sketch/parameters.h"

namespace war {

struct SyndromeShape {
  // Only wide keys add lanes to those that a syndrome starts with.
  size_t lanes;
  size_t most_lanes;
  size_t first_length;
  size_t other_length;

  size_t length(size_t lane) const { return lane == 0 ? first_length : other_length; }
};

SyndromeShape syndrome_shape(const Parameters& parameters);

// Keeps what the smaller capacity `to` would hold. Missing lanes start at zero.
void resize_syndrome(Lanes& lanes, const Parameters& from, const Parameters& to);

std::unique_ptr<TermSink> update_syndrome(const Parameters& parameters, Lanes& lanes);

}  // namespace war
