#include "math/row_space.h"

#include <algorithm>
#include <utility>

namespace war {
namespace {

BigInteger dot_halves(const Vector<int64_t>& a, const Vector<int64_t>& b, unsigned shift) {
  Int128 sum = 0;
  for (size_t i = 0, end = std::min(a.size(), b.size()); i < end; ++i) sum += Int128{a[i]} * b[i];
  BigInteger result(sum);
  fmpz_mul_2exp(result.get(), result.get(), shift);
  return result;
}

BigInteger dot(const Vector<BigInteger>& a, const Vector<BigInteger>& b) {
  BigInteger sum;
  for (size_t i = 0; i < a.size(); ++i) fmpz_addmul(sum.get(), a[i].get(), b[i].get());
  return sum;
}

}  // namespace

void IntegerRow::set(size_t column, Int128 value) {
  low_[column] = balanced_digit(value, kHalfBits);
  if (low_[column] == value) return;
  high_.resize(low_.size());
  high_[column] = static_cast<int64_t>((value - low_[column]) >> kHalfBits);
}

Int128 IntegerRow::at(size_t column) const {
  return low_[column] + (high_.empty() ? 0 : Int128{high_[column]} << kHalfBits);
}

BigInteger dot(const IntegerRow& a, const IntegerRow& b) {
  BigInteger sum = dot_halves(a.low_, b.low_, 0);
  if (a.high_.empty() && b.high_.empty()) return sum;
  fmpz_add(sum.get(), sum.get(), dot_halves(a.low_, b.high_, IntegerRow::kHalfBits).get());
  fmpz_add(sum.get(), sum.get(), dot_halves(a.high_, b.low_, IntegerRow::kHalfBits).get());
  fmpz_add(sum.get(), sum.get(), dot_halves(a.high_, b.high_, 2 * IntegerRow::kHalfBits).get());
  return sum;
}

Vector<BigInteger> RowSpace::dots(const IntegerRow& row) const {
  Vector<BigInteger> result;
  result.reserve(basis_.size());
  for (const IntegerRow& other : basis_) result.push_back(dot(row, other));
  return result;
}

Vector<BigInteger> RowSpace::solve(const Vector<BigInteger>& dots) const {
  Vector<BigInteger> result;
  result.reserve(adjugate_.size());
  for (const Vector<BigInteger>& row : adjugate_) result.push_back(dot(row, dots));
  poll();
  return result;
}

// With w the row's dot products and a = adjugate * w, the Gram determinant with the row added is
// determinant * |row|^2 - w . a, and the new adjugate follows by bordering. Every division is
// exact.
void RowSpace::add(IntegerRow row) {
  if (basis_.empty()) require_flint_numbers(0, 0);
  const Vector<BigInteger> w = dots(row);
  Vector<BigInteger> a = solve(w);
  BigInteger next = dot(row, row);
  fmpz_mul(next.get(), next.get(), determinant_.get());
  fmpz_sub(next.get(), next.get(), dot(w, a).get());
  if (fmpz_is_zero(next.get()) != 0) return;

  // By Hadamard's bound, no minor of the Gram matrix exceeds the product of its diagonal.
  minor_bits_ += fmpz_bits(dot(row, row).get());
  require_flint_numbers((a.size() + 4) * (a.size() + 4), 2 * minor_bits_);
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < a.size(); ++j) {
      fmpz* entry = adjugate_[i][j].get();
      fmpz_mul(entry, entry, next.get());
      fmpz_addmul(entry, a[i].get(), a[j].get());
      fmpz_divexact(entry, entry, determinant_.get());
    }
    poll();
  }
  for (size_t i = 0; i < a.size(); ++i) {
    fmpz_neg(a[i].get(), a[i].get());
    adjugate_[i].push_back(a[i]);
  }
  a.push_back(std::exchange(determinant_, std::move(next)));
  adjugate_.push_back(std::move(a));
  basis_.push_back(std::move(row));
}

}  // namespace war
