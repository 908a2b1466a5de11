#include "recovery/graeffe.h"

#include <algorithm>

#include "math/field_ntt.h"

namespace war {
namespace {

// The polynomial value + epsilon * tangent, where epsilon^2 = 0.
struct Dual {
  Polynomial value;
  Polynomial tangent;
};

// Squares the roots `steps` times. A step is g(x^2) = f(x) * f(-x); neighbouring slots of a
// transform hold x and -x, so one of length 2n gives run 0 of g, and run 1 is computed from that.
void square_roots(Dual& f, size_t n, unsigned steps) {
  Polynomial value = transformed(f.value, 2 * n);
  Polynomial tangent = transformed(f.tangent, 2 * n);
  for (unsigned step = 1; step <= steps; ++step) {
    for (size_t i = 0; i < n; ++i) {
      ProductSum cross;
      cross.add(value[2 * i], tangent[2 * i + 1]);
      cross.add(value[2 * i + 1], tangent[2 * i]);
      value[i] = value[2 * i] * value[2 * i + 1];
      tangent[i] = cross.value();
    }
    for (Polynomial* values : {&value, &tangent}) {
      const std::span<Fp> second_run(values->data() + n, n);
      std::copy_n(values->begin(), n, second_run.begin());
      ntt_interpolate(second_run);
      if (step < steps) ntt_evaluate(second_run, 1);
    }
    poll();
  }
  std::copy_n(&value[n], f.value.size(), f.value.begin());
  std::copy_n(&tangent[n], f.tangent.size(), f.tangent.begin());
}

// Evaluates polynomials of one length on the cosets of the m-th roots of unity, in turn, until it
// has covered the subgroup of order 177m.
class CosetWalk {
 public:
  CosetWalk(size_t length, size_t m) : m_(m), step_(length), power_(length, Fp::one()) {
    static constexpr Fp kCosetStep = Fp::root_of_unity(Fp::kOddPart);
    for (size_t i = 0; i < length; ++i) step_[i] = i == 0 ? Fp::one() : step_[i - 1] * kCosetStep;
  }

  Polynomial evaluate(PolynomialView f) const {
    Polynomial values(m_);
    for (size_t slot = 0; slot < m_; ++slot) {
      for (size_t i = slot; i < f.size();) {
        ProductSum sum;
        for (size_t terms = 0; terms < ProductSum::kMaxTerms && i < f.size(); ++terms, i += m_) {
          sum.add(f[i], power_[i]);
        }
        values[slot] += sum.value();
      }
    }
    ntt_evaluate(values);
    return values;
  }

  void advance() {
    for (size_t i = 0; i < power_.size(); ++i) power_[i] *= step_[i];
    poll();
  }

 private:
  size_t m_;
  Polynomial step_;
  // The powers of the coset's representative.
  Polynomial power_;
};

}  // namespace

// After N = (p - 1) / 177m squarings every root rho has become beta = rho^N in the subgroup of
// order 177m, and the tangent remembers where it came from: rho = N * beta * value'(beta) /
// tangent(beta). Roots that land on the same beta are left for another round.
Vector<Fp> graeffe_roots(PolynomialView f, Fp shift) {
  const size_t n = std::bit_ceil(f.size());
  const size_t m = std::max<size_t>(1, n / 16);
  const unsigned steps = Fp::kTwoAdicity - exact_log2(m);

  Dual dual;
  dual.value = taylor_shift(f, shift);
  dual.tangent = derivative(dual.value);
  square_roots(dual, n, steps);
  Polynomial slope = derivative(dual.value);
  slope.insert(slope.begin(), Fp());

  Vector<Fp> numerators;
  Vector<Fp> denominators;
  CosetWalk walk(f.size(), m);
  for (unsigned coset = 0; coset < Fp::kOddPart; ++coset, walk.advance()) {
    const Polynomial values = walk.evaluate(dual.value);
    if (std::none_of(values.begin(), values.end(), [](Fp v) { return v.is_zero(); })) continue;
    const Polynomial slopes = walk.evaluate(slope);
    const Polynomial tangents = walk.evaluate(dual.tangent);
    for (size_t slot = 0; slot < m; ++slot) {
      if (values[slot].is_zero() && !slopes[slot].is_zero()) {
        numerators.push_back(slopes[slot]);
        denominators.push_back(tangents[slot]);
      }
    }
  }
  invert_all(denominators);
  const Fp exponent = Fp::of(Int128{1} << steps);
  for (size_t i = 0; i < numerators.size(); ++i) {
    numerators[i] = exponent * numerators[i] * denominators[i] + shift;
  }
  return numerators;
}

}  // namespace war
