#include "math/row_lattice.h"

namespace war {

RowLattice::RowLattice(const RowSpace& space) : space_(space), triangle_(space.basis().size()) {
  const size_t rank = triangle_.size();
  require_flint_numbers((rank + 4) * (rank + 4), 4 * fmpz_bits(space.denominator().get()));
  for (size_t k = 0; k < rank; ++k) {
    triangle_[k].resize(rank);
    triangle_[k][k] = space.denominator();
  }
}

// Each step is a unimodular change of the pair (triangle row k, vector) that clears the vector's
// entry k. Multiples of d in later columns are in the span of the later rows, so they are dropped.
void RowLattice::add(const IntegerRow& row) {
  const fmpz* d = space_.denominator().get();
  Vector<BigInteger> vector = space_.numerators(row);
  BigInteger gcd;
  BigInteger s;
  BigInteger t;
  BigInteger mixed;
  for (size_t k = 0; k < vector.size(); ++k) {
    Vector<BigInteger>& kept = triangle_[k];
    fmpz_mod(vector[k].get(), vector[k].get(), d);
    if (fmpz_is_zero(vector[k].get()) != 0) continue;
    const bool finer = fmpz_divisible(vector[k].get(), kept[k].get()) == 0;
    gcd = kept[k];
    if (finer) fmpz_xgcd(gcd.get(), s.get(), t.get(), kept[k].get(), vector[k].get());
    fmpz_divexact(vector[k].get(), vector[k].get(), gcd.get());
    fmpz_divexact(kept[k].get(), kept[k].get(), gcd.get());
    for (size_t j = k + 1; j < vector.size(); ++j) {
      if (finer) {
        fmpz_mul(mixed.get(), s.get(), kept[j].get());
        fmpz_addmul(mixed.get(), t.get(), vector[j].get());
        fmpz_mul(vector[j].get(), vector[j].get(), kept[k].get());
      }
      fmpz_submul(vector[j].get(), vector[k].get(), kept[j].get());
      if (finer) {
        fmpz_mod(kept[j].get(), mixed.get(), d);
        fmpz_mod(vector[j].get(), vector[j].get(), d);
      }
    }
    kept[k] = gcd;
    poll();
  }
}

Vector<BigInteger> RowLattice::coordinates(const IntegerRow& row) const {
  Vector<BigInteger> vector = space_.numerators(row);
  for (size_t k = 0; k < vector.size(); ++k) {
    fmpz_divexact(vector[k].get(), vector[k].get(), triangle_[k][k].get());
    for (size_t j = k + 1; j < vector.size(); ++j) {
      fmpz_submul(vector[j].get(), vector[k].get(), triangle_[k][j].get());
    }
    poll();
  }
  return vector;
}

BigInteger RowLattice::basis_entry(size_t k, size_t column) const {
  BigInteger sum;
  for (size_t j = k; j < triangle_.size(); ++j) {
    fmpz_addmul(sum.get(), triangle_[k][j].get(), BigInteger(space_.basis()[j].at(column)).get());
  }
  fmpz_divexact(sum.get(), sum.get(), space_.denominator().get());
  return sum;
}

}  // namespace war
