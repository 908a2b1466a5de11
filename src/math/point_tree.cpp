#include "math/point_tree.h"

#include <algorithm>

namespace war {
namespace {

constexpr size_t kLeafPoints = 8;

// Powers of two on the left keep the transforms full.
size_t left_share(size_t count) { return std::bit_ceil(count) / 2; }

}  // namespace

PointTree::PointTree(std::span<const Fp> points)
    : points_(points.begin(), points.end()),
      nodes_(2 * std::max<size_t>(1, std::bit_ceil(points.size()) / kLeafPoints)) {
  build(1, 0, points_.size());
}

void PointTree::build(size_t node, size_t first, size_t count) {
  if (count > kLeafPoints) {
    const size_t left = left_share(count);
    build(2 * node, first, left);
    build(2 * node + 1, first + left, count - left);
    nodes_[node] = multiply(nodes_[2 * node], nodes_[2 * node + 1]);
    return;
  }
  Polynomial& product = nodes_[node];
  product.resize(count + 1);
  product[0] = Fp::one();
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = i + 1; j > 0; --j) product[j] -= points_[first + i] * product[j - 1];
  }
}

// The transposed form of summing fractions up the tree (Bostan, Lecerf and Schost, 2003). With f
// reversed to n coefficients, f(a) is coefficient n - 1 of f / (1 - az). A node's state is the last
// `count` of the first n coefficients of f divided by the node's product.
Vector<Fp> PointTree::evaluate(PolynomialView f) {
  const size_t n = points_.size();
  if (inverse_locator_.empty()) inverse_locator_ = series_inverse(locator(), n);
  Polynomial backwards(n);
  std::copy(f.begin(), f.end(), backwards.rbegin());
  Vector<Fp> values(n);
  descend(1, 0, n, product_slice(backwards, inverse_locator_, 0, n), values);
  return values;
}

void PointTree::descend(size_t node, size_t first, size_t count, PolynomialView state,
                        Vector<Fp>& values) {
  if (count > kLeafPoints) {
    const size_t left = left_share(count);
    const size_t right = count - left;
    descend(2 * node, first, left, product_slice(state, nodes_[2 * node + 1], right, left), values);
    descend(2 * node + 1, first + left, right, product_slice(state, nodes_[2 * node], left, right),
            values);
    return;
  }
  const Polynomial remainder = product_slice(state, nodes_[node], 0, count);
  for (size_t i = first; i < first + count; ++i) {
    for (const Fp coefficient : remainder) values[i] = values[i] * points_[i] + coefficient;
  }
}

// Forney's formula: the weights are the residues of the sums' generating function.
Vector<Fp> PointTree::weights(PolynomialView sums) {
  if (inverse_slopes_.empty()) {
    inverse_slopes_ = evaluate(derivative(reversed(locator())));
    invert_all(inverse_slopes_);
  }
  Vector<Fp> result = evaluate(reversed(product_slice(sums, locator(), 0, points_.size())));
  for (size_t i = 0; i < result.size(); ++i) result[i] *= inverse_slopes_[i];
  return result;
}

}  // namespace war
