// One round of tangent Graeffe root finding (Grenet, van der Hoeven and Lecerf, 2015).
#pragma once

#include "math/polynomial.h"

namespace war {

// Some of the simple roots of f, which has degree at least 1: nine in ten, for a random shift.
// Every element returned is a root, whatever f is.
Vector<Fp> graeffe_roots(PolynomialView f, Fp shift);

}  // namespace war
