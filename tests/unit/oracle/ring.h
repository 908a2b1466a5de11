// Slow, obvious ring arithmetic, on FLINT and plain remainders.
#pragma once

#include <vector>

#include "math/ring.h"
#include "oracle/random.h"

namespace war::test {

using IntegerPolynomial = std::vector<Int128>;

RingElement evaluate(const IntegerPolynomial& coefficients);
// The coefficients, in (-q/2, q/2).
IntegerPolynomial interpolate(const RingElement& element);

RingElement operator+(const RingElement& a, const RingElement& b);
RingElement operator*(const RingElement& a, const RingElement& b);
RingElement constant(Int128 value);
RingElement uniform(Random& random);

// Polynomials in Y over the ring.
using RingPolynomial = std::vector<RingElement>;
RingPolynomial operator+(RingPolynomial a, const RingPolynomial& b);
RingPolynomial operator*(const RingPolynomial& a, const RingPolynomial& b);

// The kernels' transform, which is far quicker than evaluate() and is tested against it.
RingElement transform(const IntegerPolynomial& coefficients);

}  // namespace war::test
