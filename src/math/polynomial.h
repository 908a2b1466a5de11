// Polynomials and power series over Fp, lowest coefficient first. Top coefficients may be zero.
//
// FLINT has all of these, but for this prime it is several times slower, it cannot be cancelled,
// and it aborts the process when memory runs out. The tests use it as the oracle.
#pragma once

#include <span>

#include "math/field.h"
#include "support/host.h"

namespace war {

using Polynomial = Vector<Fp>;
using PolynomialView = std::span<const Fp>;

// Drops zero top coefficients.
void trim(Polynomial& polynomial);
void add_to(Polynomial& sum, PolynomialView addend);
Polynomial reversed(PolynomialView polynomial);
Polynomial derivative(PolynomialView polynomial);

// The values on run 0 of length n, a power of two.
Polynomial transformed(PolynomialView polynomial, size_t n);

// Coefficients first, ..., first + count - 1 of a * b.
Polynomial product_slice(PolynomialView a, PolynomialView b, size_t first, size_t count);
Polynomial multiply(PolynomialView a, PolynomialView b);

// The first `count` coefficients of 1 / denominator, whose constant term is not zero.
Polynomial series_inverse(PolynomialView denominator, size_t count);

// Expands fractions with one denominator as power series.
class SeriesDivider {
 public:
  // The denominator has degree at most `block`, a power of two, and a constant term.
  SeriesDivider(PolynomialView denominator, size_t block);

  // Adds the series of numerator / denominator to `sums`. The numerator's degree is below `block`.
  void add_quotient(PolynomialView numerator, std::span<Fp> sums) const;

 private:
  Polynomial denominator_values_;
  Polynomial inverse_values_;
};

// f(x + shift).
Polynomial taylor_shift(PolynomialView f, Fp shift);

}  // namespace war
