#include "math/polynomial.h"

#include <algorithm>

#include "math/field_ntt.h"

namespace war {
namespace {

// With a factor this short, the schoolbook product beats three transforms.
constexpr size_t kSchoolbookLength = 40;

PolynomialView prefix(PolynomialView polynomial, size_t count) {
  return polynomial.first(std::min(count, polynomial.size()));
}

Fp product_coefficient(PolynomialView a, PolynomialView b, size_t degree) {
  const size_t end = std::min(degree + 1, a.size());
  Fp total;
  for (size_t i = degree + 1 - std::min(degree + 1, b.size()); i < end;) {
    ProductSum sum;
    for (const size_t stop = std::min(end, i + ProductSum::kMaxTerms); i < stop; ++i) {
      sum.add(a[i], b[degree - i]);
    }
    total += sum.value();
  }
  return total;
}

// Multiplies by a transformed polynomial, modulo z^n - 1.
Polynomial cyclic_product(PolynomialView a, PolynomialView b_values) {
  Polynomial product = transformed(a, b_values.size());
  for (size_t i = 0; i < product.size(); ++i) product[i] *= b_values[i];
  ntt_interpolate(product);
  return product;
}

}  // namespace

void trim(Polynomial& polynomial) {
  while (!polynomial.empty() && polynomial.back().is_zero()) polynomial.pop_back();
}

void add_to(Polynomial& sum, PolynomialView addend) {
  if (sum.size() < addend.size()) sum.resize(addend.size());
  for (size_t i = 0; i < addend.size(); ++i) sum[i] += addend[i];
}

Polynomial reversed(PolynomialView polynomial) { return {polynomial.rbegin(), polynomial.rend()}; }

Polynomial derivative(PolynomialView polynomial) {
  Polynomial result;
  result.reserve(polynomial.size());
  Fp degree;
  for (size_t i = 1; i < polynomial.size(); ++i) {
    degree += Fp::one();
    result.push_back(polynomial[i] * degree);
  }
  return result;
}

Polynomial transformed(PolynomialView polynomial, size_t n) {
  Polynomial values(n);
  std::copy_n(polynomial.begin(), std::min(n, polynomial.size()), values.begin());
  for (size_t i = n; i < polynomial.size(); ++i) values[i & (n - 1)] += polynomial[i];
  ntt_evaluate(values);
  return values;
}

Polynomial product_slice(PolynomialView a, PolynomialView b, size_t first, size_t count) {
  a = prefix(a, first + count);
  b = prefix(b, first + count);
  if (a.size() < b.size()) std::swap(a, b);
  Polynomial slice(count);
  if (b.empty() || first >= a.size() + b.size() - 1) return slice;

  // These coefficients of a reach nothing in the slice.
  const size_t unused = first - std::min(first, b.size() - 1);
  a = a.subspan(unused);
  first -= unused;
  const size_t length = a.size() + b.size() - 1;
  const size_t end = std::min(first + count, length);

  if (std::min(b.size(), count) <= kSchoolbookLength) {
    for (size_t i = first; i < end; ++i) slice[i - first] = product_coefficient(a, b, i);
    poll();
    return slice;
  }
  // The cyclic product may wrap around, as long as it lands below the slice.
  const Polynomial product =
      cyclic_product(a, transformed(b, std::bit_ceil(std::max(end, length - first))));
  std::copy_n(product.data() + first, end - first, slice.data());
  return slice;
}

Polynomial multiply(PolynomialView a, PolynomialView b) {
  if (a.empty() || b.empty()) return {};
  const size_t length = a.size() + b.size() - 1;
  if (std::min(a.size(), b.size()) <= kSchoolbookLength || !std::has_single_bit(length - 1)) {
    return product_slice(a, b, 0, length);
  }
  // Product trees often need one coefficient more than a power of two: let it wrap and move it
  // back.
  Polynomial product = cyclic_product(a, transformed(b, length - 1));
  product.push_back(a.back() * b.back());
  product.front() -= product.back();
  return product;
}

// Newton's iteration.
Polynomial series_inverse(PolynomialView denominator, size_t count) {
  if (count <= 1) {
    return Polynomial(count, denominator[0] == Fp::one() ? Fp::one() : denominator[0].inverse());
  }
  Polynomial inverse = series_inverse(denominator, (count + 1) / 2);
  const size_t known = inverse.size();
  if (known <= kSchoolbookLength) {
    const Polynomial error = product_slice(denominator, inverse, known, count - known);
    for (const Fp coefficient : product_slice(error, inverse, 0, count - known))
      inverse.push_back(-coefficient);
    return inverse;
  }
  // Both products share a transform. The first wraps around, onto coefficients that are known.
  const Polynomial values = transformed(inverse, std::bit_ceil(count));
  const Polynomial product = cyclic_product(prefix(denominator, count), values);
  const Polynomial correction =
      cyclic_product(PolynomialView(product).subspan(known, count - known), values);
  for (size_t i = 0; known + i < count; ++i) inverse.push_back(-correction[i]);
  return inverse;
}

SeriesDivider::SeriesDivider(PolynomialView denominator, size_t block)
    : denominator_values_(transformed(denominator, block)),
      inverse_values_(transformed(series_inverse(denominator, block), 2 * block)) {}

// Long division, a block of coefficients at a time.
void SeriesDivider::add_quotient(PolynomialView numerator, std::span<Fp> sums) const {
  const size_t block = denominator_values_.size();
  Polynomial remainder(numerator.begin(), numerator.end());
  remainder.resize(block);
  while (true) {
    const Polynomial product = cyclic_product(remainder, inverse_values_);
    const PolynomialView digits = prefix(product, std::min(block, sums.size()));
    for (size_t i = 0; i < digits.size(); ++i) sums[i] += digits[i];
    sums = sums.subspan(digits.size());
    if (sums.empty()) return;
    // The low half of digits * denominator is the remainder, so the cyclic product gives the rest.
    const Polynomial wrapped = cyclic_product(digits, denominator_values_);
    for (size_t i = 0; i < block; ++i) remainder[i] -= wrapped[i];
    poll();
  }
}

// Coefficient k of the result, times k!, is the sum over i of (i! * f_i) * shift^(i-k) / (i-k)!.
Polynomial taylor_shift(PolynomialView f, Fp shift) {
  const size_t n = f.size();
  Polynomial factorial(n, Fp::one());
  for (size_t i = 1; i < n; ++i) factorial[i] = factorial[i - 1] * Fp::of(i);
  Polynomial weighted(n);
  for (size_t i = 0; i < n; ++i) weighted[n - 1 - i] = f[i] * factorial[i];

  Polynomial& inverse_factorial = factorial;
  invert_all(inverse_factorial);
  Polynomial exponential(n);
  Fp power = Fp::one();
  for (size_t i = 0; i < n; ++i, power *= shift) exponential[i] = power * inverse_factorial[i];

  Polynomial shifted = reversed(product_slice(weighted, exponential, 0, n));
  for (size_t i = 0; i < n; ++i) shifted[i] *= inverse_factorial[i];
  return shifted;
}

}  // namespace war
