// A basis in which every row of a matrix has integer coordinates, for a factorisation that needs no
// division.
#pragma once

#include "math/row_space.h"

namespace war {

// The lattice of the rows. It is kept in the coordinates of the row space's basis, times the
// denominator d, where it contains d times each unit vector and has a triangular basis modulo d.
class RowLattice {
 public:
  // The space has seen every row, and outlives the lattice.
  explicit RowLattice(const RowSpace& space);

  void add(const IntegerRow& row);

  // Once every row has been added: row = sum of coordinates(row)[k] * basis_entry(k, column).
  Vector<BigInteger> coordinates(const IntegerRow& row) const;
  BigInteger basis_entry(size_t k, size_t column) const;

 private:
  const RowSpace& space_;
  Vector<Vector<BigInteger>> triangle_;
};

}  // namespace war
