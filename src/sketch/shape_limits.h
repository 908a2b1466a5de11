// The matrices and tensors that can be decoded in reasonable time and memory. Others are refused
// when sketching starts, not when recovery is tried.
#pragma once

#include <string>

#include "recovery/fold.h"

namespace war {

// From the greatest index of each mode, so that counting from 0 or from 1 both work. Throws for an
// impossible order or bound.
Shape shape_with_bounds(std::span<const int64_t> bounds);

// Throws if the shape is impossible, or too large at this rank.
void validate_shape(const Shape& shape, size_t rank);

// The bounds, as "30 x 40".
std::string shape_text(const Shape& shape);

}  // namespace war
