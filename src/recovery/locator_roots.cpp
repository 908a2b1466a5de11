#include "recovery/locator_roots.h"

#include "math/flint.h"
#include "math/point_tree.h"
#include "recovery/graeffe.h"
#include "support/crypto.h"

namespace war {
namespace {

// Up to this degree FLINT's root finder is brief enough to run without a chance to cancel. Above
// it, a round in which every root collides has a chance below 2^-70, so more rounds will do.
constexpr size_t kFlintDegree = 64;

// The shift depends on the whole polynomial, so no one can choose roots that collide under it.
Fp shift_for(PolynomialView locator, uint64_t round) {
  ByteWriter seed;
  seed.put<uint64_t>(round);
  for (const Fp coefficient : locator) seed.put<UInt128>(coefficient.representation());
  return Fp::of(static_cast<Int128>(load_little<UInt128>(sha256({seed.view()}).data()) >> 2));
}

// Whether f, the reversed locator, divides x^(p-1) - 1: whether it has distinct nonzero roots only.
bool splits(PolynomialView locator) {
  const Polynomial f = reversed(locator);
  const size_t degree = f.size() - 1;
  const Polynomial inverse = series_inverse(locator, degree);
  Polynomial one(degree);
  one[0] = Fp::one();
  Polynomial power = one;
  for (int bit = 126; bit >= 0; --bit) {
    power = multiply(power, power);
    const bool times_x = (((Fp::kModulus - 1) >> bit) & 1) != 0;
    power.insert(times_x ? power.begin() : power.end(), Fp());
    const Polynomial quotient = reversed(product_slice(reversed(power), inverse, 0, degree));
    const Polynomial multiple = product_slice(quotient, f, 0, degree);
    power.resize(degree);
    for (size_t i = 0; i < degree; ++i) power[i] -= multiple[i];
  }
  return power == one;
}

Vector<Fp> flint_roots(PolynomialView f) {
  require_flint_numbers(4 * f.size() * f.size(), 300);
  return FlintPolynomial(f).roots();
}

}  // namespace

std::optional<Vector<Fp>> locator_points(Polynomial locator) {
  Vector<Fp> points;
  for (uint64_t round = 0; locator.size() > 2; ++round) {
    const Polynomial f = reversed(locator);
    Vector<Fp> found = graeffe_roots(f, shift_for(locator, round));
    if (found.empty()) {
      if (!splits(locator)) return std::nullopt;
      if (f.size() - 1 <= kFlintDegree) found = flint_roots(f);
    }
    const size_t rest = locator.size() - found.size();
    locator = product_slice(locator, series_inverse(PointTree(found).locator(), rest), 0, rest);
    points.insert(points.end(), found.begin(), found.end());
  }
  // Only simple roots were divided out, so this one differs from them.
  if (locator.size() == 2) points.push_back(-locator[1]);
  return points;
}

}  // namespace war
