// Owning wrappers for FLINT's types, and conversions to and from ours.
#pragma once

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

#include <string>

#include "math/polynomial.h"

namespace war {

// FLINT aborts the process when an allocation fails. Call this first with a bound on the integers
// that it will hold: it throws std::bad_alloc unless there is ample room for them now.
void require_flint_numbers(size_t count, size_t bits);

class BigInteger {
 public:
  BigInteger() = default;
  explicit BigInteger(Int128 value);
  BigInteger(const BigInteger& other) { fmpz_set(&value_, other.get()); }
  BigInteger(BigInteger&& other) noexcept { fmpz_swap(&value_, other.get()); }
  BigInteger& operator=(BigInteger other) noexcept {
    fmpz_swap(&value_, other.get());
    return *this;
  }
  ~BigInteger() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }
  const fmpz* get() const { return &value_; }
  std::string text() const;

 private:
  fmpz value_ = 0;
};

// `value` is in [0, p).
Fp to_field(const fmpz* value);

// The context of Fp.
const fmpz_mod_ctx_struct* flint_field();

class FlintPolynomial {
 public:
  explicit FlintPolynomial(PolynomialView coefficients = {});
  FlintPolynomial(const FlintPolynomial&) = delete;
  FlintPolynomial& operator=(const FlintPolynomial&) = delete;
  ~FlintPolynomial() { fmpz_mod_poly_clear(&value_, flint_field()); }

  fmpz_mod_poly_struct* get() { return &value_; }
  const fmpz_mod_poly_struct* get() const { return &value_; }

  // Without zero top coefficients.
  Polynomial coefficients() const;
  // The distinct roots. The polynomial is not zero. This cannot be cancelled.
  Vector<Fp> roots() const;

 private:
  fmpz_mod_poly_struct value_{};
};

}  // namespace war
