// From a locator to its points.
#pragma once

#include <optional>

#include "math/polynomial.h"

namespace war {

// The distinct nonzero points whose product of 1 - point * z is `locator`, if there are such. The
// locator starts with 1 and does not end with 0.
std::optional<Vector<Fp>> locator_points(Polynomial locator);

}  // namespace war
