#include "oracle/ring.h"

#include <flint/flint.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "math/ring_kernels.h"

namespace war::test {
namespace {

constexpr size_t kPrimes = kRingPrimes.size();

uint32_t residue(Int128 value, Int128 q) { return static_cast<uint32_t>((value % q + q) % q); }

std::vector<mp_limb_t> slot_points(size_t prime) {
  std::vector<mp_limb_t> points(kRingDegree);
  for (size_t slot = 0; slot < kRingDegree; ++slot) {
    points[slot] =
        n_powmod(kRingRoots[prime], static_cast<slong>(2 * slot + 1), kRingPrimes[prime]);
  }
  return points;
}

template <class Operation>
RingElement slotwise(Operation operation) {
  RingElement result;
  for (size_t i = 0; i < kRingResidues; ++i) {
    result.residues[i] = static_cast<uint32_t>(operation(i) % kRingPrimes[i % kPrimes]);
  }
  return result;
}

}  // namespace

RingElement evaluate(const IntegerPolynomial& coefficients) {
  RingElement element;
  for (size_t prime = 0; prime < kPrimes; ++prime) {
    nmod_poly_t f;
    nmod_poly_init(f, kRingPrimes[prime]);
    for (size_t i = 0; i < coefficients.size(); ++i) {
      nmod_poly_set_coeff_ui(f, static_cast<slong>(i),
                             residue(coefficients[i], kRingPrimes[prime]));
    }
    std::vector<mp_limb_t> values(kRingDegree);
    nmod_poly_evaluate_nmod_vec(values.data(), f, slot_points(prime).data(), kRingDegree);
    nmod_poly_clear(f);
    for (size_t slot = 0; slot < kRingDegree; ++slot) {
      element.residues[kPrimes * slot + prime] = static_cast<uint32_t>(values[slot]);
    }
  }
  return element;
}

IntegerPolynomial interpolate(const RingElement& element) {
  IntegerPolynomial result(kRingDegree);
  Int128 modulus = 1;
  for (size_t prime = 0; prime < kPrimes; ++prime) {
    const uint32_t q = kRingPrimes[prime];
    std::vector<mp_limb_t> values(kRingDegree);
    for (size_t slot = 0; slot < kRingDegree; ++slot) {
      values[slot] = element.residues[kPrimes * slot + prime];
    }
    nmod_poly_t f;
    nmod_poly_init(f, q);
    nmod_poly_interpolate_nmod_vec(f, slot_points(prime).data(), values.data(), kRingDegree);
    const Int128 inverse = n_invmod(residue(modulus, q), q);
    for (size_t i = 0; i < kRingDegree; ++i) {
      const Int128 wanted = nmod_poly_get_coeff_ui(f, static_cast<slong>(i));
      result[i] += modulus * residue((wanted - result[i]) * inverse, q);
    }
    nmod_poly_clear(f);
    modulus *= q;
  }
  for (Int128& coefficient : result) coefficient -= coefficient > modulus / 2 ? modulus : 0;
  return result;
}

RingElement operator+(const RingElement& a, const RingElement& b) {
  return slotwise([&](size_t i) { return a.residues[i] + b.residues[i]; });
}

RingElement operator*(const RingElement& a, const RingElement& b) {
  return slotwise([&](size_t i) { return uint64_t{a.residues[i]} * b.residues[i]; });
}

RingElement constant(Int128 value) {
  return slotwise([&](size_t i) { return residue(value, kRingPrimes[i % kPrimes]); });
}

RingElement uniform(Random& random) {
  return slotwise([&](size_t /*i*/) { return random.word(); });
}

RingPolynomial operator+(RingPolynomial a, const RingPolynomial& b) {
  a.resize(std::max(a.size(), b.size()));
  for (size_t i = 0; i < b.size(); ++i) a[i] = a[i] + b[i];
  return a;
}

RingPolynomial operator*(const RingPolynomial& a, const RingPolynomial& b) {
  RingPolynomial product(a.size() + b.size() - 1);
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < b.size(); ++j) product[i + j] = product[i + j] + a[i] * b[j];
  }
  return product;
}

RingElement transform(const IntegerPolynomial& coefficients) {
  RingCoefficients input;
  for (size_t i = 0; i < coefficients.size(); ++i) input.set(i, coefficients[i]);
  RingElement element;
  ring_transform(input, element);
  return element;
}

}  // namespace war::test
