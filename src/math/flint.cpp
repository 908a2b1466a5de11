#include "math/flint.h"

#include <cstdlib>
#include <new>

namespace war {

void require_flint_numbers(size_t count, size_t bits) {
  // Twice the limbs and their headers, and room for temporaries and FLINT's pool of integers.
  const size_t bytes = 2 * count * (bits / 8 + 64) + (size_t{4} << 20);
  // Volatile, or the compiler would drop the allocation.
  void* volatile probe = std::malloc(bytes);
  if (probe == nullptr) throw std::bad_alloc();
  std::free(probe);
}

BigInteger::BigInteger(Int128 value) {
  const auto bits = static_cast<UInt128>(value);
  fmpz_set_signed_uiui(&value_, high_word(bits), low_word(bits));
}

std::string BigInteger::text() const {
  std::string digits(fmpz_sizeinbase(&value_, 10) + 2, '\0');
  fmpz_get_str(digits.data(), 10, &value_);
  digits.resize(digits.find('\0'));
  return digits;
}

Fp to_field(const fmpz* value) {
  mp_limb_t high = 0;
  mp_limb_t low = 0;
  fmpz_get_uiui(&high, &low, value);
  return Fp::of(static_cast<Int128>(join_words(high, low)));
}

const fmpz_mod_ctx_struct* flint_field() {
  static const fmpz_mod_ctx_struct* const context = [] {
    static fmpz_mod_ctx_t storage;
    fmpz_mod_ctx_init(storage, BigInteger(static_cast<Int128>(Fp::kModulus)).get());
    return storage;
  }();
  return context;
}

FlintPolynomial::FlintPolynomial(PolynomialView coefficients) {
  fmpz_mod_poly_init(&value_, flint_field());
  for (size_t i = coefficients.size(); i-- > 0;) {
    const BigInteger coefficient(static_cast<Int128>(coefficients[i].canonical()));
    fmpz_mod_poly_set_coeff_fmpz(&value_, static_cast<slong>(i), coefficient.get(), flint_field());
  }
}

Polynomial FlintPolynomial::coefficients() const {
  Polynomial result;
  for (slong i = 0; i < value_.length; ++i) result.push_back(to_field(value_.coeffs + i));
  return result;
}

Vector<Fp> FlintPolynomial::roots() const {
  // Reserved now, so that nothing throws while the factors are alive.
  Vector<Fp> found;
  found.reserve(static_cast<size_t>(value_.length));
  fmpz_mod_poly_factor_t factors;
  fmpz_mod_poly_factor_init(factors, flint_field());
  fmpz_mod_poly_roots(factors, &value_, 0, flint_field());
  for (slong i = 0; i < factors->num; ++i) found.push_back(-to_field(factors->poly[i].coeffs));
  fmpz_mod_poly_factor_clear(factors, flint_field());
  return found;
}

}  // namespace war
