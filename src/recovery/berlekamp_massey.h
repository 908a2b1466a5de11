// The shortest linear recurrence of a sequence, in O(n log^2 n), a prefix at a time.
#pragma once

#include "math/polynomial.h"

namespace war {

class BerlekampMassey {
 public:
  // Takes in the next terms of the sequence.
  void extend(std::span<const Fp> terms);

  size_t terms() const { return sequence_.size() - 1; }
  size_t order() const { return order_; }

  // The recurrence 1 + c_1 * z + ..., without zero top coefficients. For the power sums of at most
  // terms() / 2 points it is their locator, the product of 1 - point * z, of degree order().
  Polynomial recurrence() const;

 private:
  // A leading 1 gives the first correction a discrepancy, so that no step is special.
  Polynomial sequence_{Fp::one()};
  // Both are kept up to a constant factor, which avoids inversions. The correction is the
  // recurrence before the last change of order, times z for each term since.
  Polynomial current_{Fp::one()};
  Polynomial correction_{Fp(), Fp::one()};
  size_t order_ = 0;
};

}  // namespace war
