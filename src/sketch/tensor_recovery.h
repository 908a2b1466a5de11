// Matrix and tensor recovery: decode the syndrome, verify against the digest, and for a matrix
// confirm the rank over the rationals.
#pragma once

#include <functional>

#include "math/row_space.h"
#include "recovery/tensor_decoder.h"
#include "sketch/verifier.h"

namespace war {

// The cells at the sketch's scale. It succeeds whenever the CP rank is at most the capacity.
std::optional<Verified<FactoredTensor>> recover_tensor(const Sketch& sketch);

struct RecoveredMatrix {
  Verified<FactoredTensor> cells;
  RowSpace rows;

  size_t rank() const { return rows.basis().size(); }
};

// It succeeds exactly when the rank is at most the capacity.
std::optional<RecoveredMatrix> recover_matrix(const Sketch& sketch);

// The same, without the exact rank where the shape alone keeps it within the capacity.
std::optional<Verified<FactoredTensor>> recover_matrix_cells(const Sketch& sketch);

enum class Factor { kLeft, kRight };

// Calls `emit` with the nonzero entries of two integer matrices with rank() columns each, such that
// cell (i, j) is the sum over k of left[i][k] * right[j][k].
using FactorSink = std::function<void(Factor, size_t index, size_t k, const BigInteger& value)>;
void factorize(const RecoveredMatrix& matrix, const FactorSink& emit);

}  // namespace war
