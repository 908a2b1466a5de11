// A product tree over distinct nonzero points: fast evaluation at all of them, and the inverse of
// taking weighted power sums.
#pragma once

#include "math/polynomial.h"

namespace war {

class PointTree {
 public:
  explicit PointTree(std::span<const Fp> points);

  // The product of 1 - point * z.
  const Polynomial& locator() const { return nodes_[1]; }

  // The values of f, which has at most one coefficient for each point.
  Vector<Fp> evaluate(PolynomialView f);

  // The weights w with sums[j] = sum of w_i * point_i^j, for j below the number of points.
  Vector<Fp> weights(PolynomialView sums);

 private:
  void build(size_t node, size_t first, size_t count);
  void descend(size_t node, size_t first, size_t count, PolynomialView state, Vector<Fp>& values);

  Vector<Fp> points_;
  // The children of node i are 2i and 2i + 1.
  Vector<Polynomial> nodes_;
  // Computed on first use.
  Polynomial inverse_locator_;
  Vector<Fp> inverse_slopes_;
};

}  // namespace war
