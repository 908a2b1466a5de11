// The span of integer rows over the rationals, exactly.
//
// A rank modulo p can be lower than the true rank, and an adversary can arrange that. Here a row is
// in the span if its distance from the span is zero, which takes only its dot products with the
// basis.
#pragma once

#include "math/flint.h"

namespace war {

// A row of entries below 2^99 in size and at most 2^26 long, so that dot products of halves fit.
class IntegerRow {
 public:
  explicit IntegerRow(size_t length) : low_(length) {}

  void set(size_t column, Int128 value);
  Int128 at(size_t column) const;
  size_t size() const { return low_.size(); }
  friend BigInteger dot(const IntegerRow& a, const IntegerRow& b);

 private:
  static constexpr unsigned kHalfBits = 50;

  Vector<int64_t> low_;
  // Empty while every entry fits the low half.
  Vector<int64_t> high_;
};

class RowSpace {
 public:
  // Takes the row into the basis unless it is in the span already.
  void add(IntegerRow row);

  const Vector<IntegerRow>& basis() const { return basis_; }
  // A row in the span is the sum of numerators(row)[k] * basis()[k] / denominator().
  Vector<BigInteger> numerators(const IntegerRow& row) const { return solve(dots(row)); }
  const BigInteger& denominator() const { return determinant_; }

 private:
  Vector<BigInteger> dots(const IntegerRow& row) const;
  Vector<BigInteger> solve(const Vector<BigInteger>& dots) const;

  Vector<IntegerRow> basis_;
  // Of the basis's Gram matrix.
  BigInteger determinant_{1};
  Vector<Vector<BigInteger>> adjugate_;
  size_t minor_bits_ = 0;
};

}  // namespace war
