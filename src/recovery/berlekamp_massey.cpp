#include "recovery/berlekamp_massey.h"

#include <algorithm>
#include <array>

#include "math/field_ntt.h"

namespace war {
namespace {

constexpr size_t kStepwiseTerms = 64;

// Each step is linear in (current, correction), so a stretch of steps is a 2 x 2 matrix.
using Pair = std::array<Polynomial, 2>;
using Matrix = std::array<Pair, 2>;

// The next coefficients of current * sequence and correction * sequence.
using Discrepancies = std::array<PolynomialView, 2>;

struct Progress {
  size_t terms;
  size_t order;
};

// out = e * a + minus_d * b, where `out` is a or b.
void eliminate(Fp e, PolynomialView a, Fp minus_d, PolynomialView b, std::span<Fp> out) {
  for (size_t i = 0; i < out.size(); ++i) {
    ProductSum sum;
    sum.add(e, a[i]);
    sum.add(minus_d, b[i]);
    out[i] = sum.value();
  }
}

Matrix solve_stepwise(const Discrepancies& discrepancies, Progress& progress) {
  Polynomial first(discrepancies[0].begin(), discrepancies[0].end());
  Polynomial second(discrepancies[1].begin(), discrepancies[1].end());
  std::span<Fp> current = first;
  std::span<Fp> correction = second;
  Matrix matrix{Pair{Polynomial{Fp::one()}, {}}, Pair{Polynomial{}, {Fp::one()}}};
  for (; !current.empty(); ++progress.terms) {
    if (!current[0].is_zero()) {
      const Fp e = correction[0];
      const Fp minus_d = -current[0];
      // When the order grows, the old recurrence becomes the correction.
      const bool grows = 2 * progress.order <= progress.terms;
      eliminate(e, current, minus_d, correction, grows ? correction : current);
      for (size_t column = 0; column < 2; ++column) {
        Polynomial& a = matrix[0][column];
        Polynomial& b = matrix[1][column];
        a.resize(std::max(a.size(), b.size()));
        b.resize(a.size());
        eliminate(e, a, minus_d, b, grows ? b : a);
        trim(a);
        trim(b);
      }
      if (grows) {
        std::swap(current, correction);
        std::swap(matrix[0], matrix[1]);
        progress.order = progress.terms + 1 - progress.order;
      }
    }
    current = current.subspan(1);
    correction = correction.first(current.size());
    for (Polynomial& entry : matrix[1]) {
      if (!entry.empty()) entry.insert(entry.begin(), Fp());
    }
  }
  poll();
  return matrix;
}

// A matrix in transformed form, which multiplies columns modulo z^n - 1.
class CyclicMatrix {
 public:
  CyclicMatrix(const Matrix& matrix, size_t n) {
    for (size_t row = 0; row < 2; ++row) {
      values_[row] = {transformed(matrix[row][0], n), transformed(matrix[row][1], n)};
    }
  }

  Pair times(PolynomialView top, PolynomialView bottom) const {
    const size_t n = values_[0][0].size();
    Pair column{transformed(top, n), transformed(bottom, n)};
    for (size_t i = 0; i < n; ++i) {
      std::array<ProductSum, 2> sums;
      for (size_t row = 0; row < 2; ++row) {
        sums[row].add(values_[row][0][i], column[0][i]);
        sums[row].add(values_[row][1][i], column[1][i]);
      }
      for (size_t row = 0; row < 2; ++row) column[row][i] = sums[row].value();
    }
    for (Polynomial& entry : column) ntt_interpolate(entry);
    return column;
  }

 private:
  Matrix values_;
};

size_t longest(const Pair& pair) { return std::max(pair[0].size(), pair[1].size()); }
size_t longest(const Matrix& matrix) { return std::max(longest(matrix[0]), longest(matrix[1])); }

Matrix compose(const Matrix& later, const Matrix& earlier) {
  const CyclicMatrix cyclic(later, std::bit_ceil(longest(later) + longest(earlier) - 1));
  Matrix product;
  for (size_t column = 0; column < 2; ++column) {
    Pair entries = cyclic.times(earlier[0][column], earlier[1][column]);
    for (size_t row = 0; row < 2; ++row) {
      trim(entries[row]);
      product[row][column] = std::move(entries[row]);
    }
  }
  return product;
}

Matrix solve(const Discrepancies& discrepancies, Progress& progress) {
  const size_t count = discrepancies[0].size();
  if (count <= kStepwiseTerms) return solve_stepwise(discrepancies, progress);
  const size_t half = std::bit_ceil(count) / 2;
  const Matrix earlier =
      solve({discrepancies[0].first(half), discrepancies[1].first(half)}, progress);
  // The matrix has degree at most `half`, so what wraps around lands on the terms already used.
  const Pair rest = CyclicMatrix(earlier, 2 * half).times(discrepancies[0], discrepancies[1]);
  const Matrix later = solve({PolynomialView(rest[0]).subspan(half, count - half),
                              PolynomialView(rest[1]).subspan(half, count - half)},
                             progress);
  return compose(later, earlier);
}

}  // namespace

void BerlekampMassey::extend(std::span<const Fp> terms) {
  Progress progress{this->terms(), order_};
  const size_t first = sequence_.size();
  sequence_.insert(sequence_.end(), terms.begin(), terms.end());
  const Matrix matrix = solve({product_slice(current_, sequence_, first, terms.size()),
                               product_slice(correction_, sequence_, first, terms.size())},
                              progress);
  const size_t length = longest(matrix) + std::max(current_.size(), correction_.size()) - 1;
  Pair next = CyclicMatrix(matrix, std::bit_ceil(length)).times(current_, correction_);
  current_ = std::move(next[0]);
  correction_ = std::move(next[1]);
  trim(current_);
  trim(correction_);
  order_ = progress.order;
}

Polynomial BerlekampMassey::recurrence() const {
  Polynomial result = current_;
  const Fp scale = result[0].inverse();
  for (Fp& coefficient : result) coefficient *= scale;
  return result;
}

}  // namespace war
