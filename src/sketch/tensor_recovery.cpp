#include "sketch/tensor_recovery.h"

#include "math/row_lattice.h"

namespace war {
namespace {

// Calls `visit` with the number and the entries of each nonzero row, until it returns false.
template <class Visit>
void for_each_row(const FactoredTensor& matrix, Visit visit) {
  const size_t columns = matrix.shape().sizes[1];
  matrix.for_each_line([&](std::span<const Term> cells) {
    const size_t number = static_cast<size_t>(cells[0].index) / columns;
    IntegerRow row(columns);
    for (const Term& cell : cells)
      row.set(static_cast<size_t>(cell.index) - number * columns, cell.value);
    return visit(number, std::move(row));
  });
}

}  // namespace

std::optional<Verified<FactoredTensor>> recover_tensor(const Sketch& sketch) {
  if (sketch.form() == Form::kEmpty) {
    return Verifier::of_explicit(sketch, [](const Sketch&) { return FactoredTensor(); });
  }
  const Parameters& parameters = sketch.parameters;
  std::optional<FactoredTensor> candidate =
      decode_tensor(parameters.shape, parameters.capacity, sketch.compact->lanes());
  if (!candidate) return std::nullopt;
  Verifier verifier(sketch);
  candidate->for_each_line([&](std::span<const Term> cells) { return verifier.add(cells); });
  return std::move(verifier).conclude(std::move(*candidate));
}

std::optional<RecoveredMatrix> recover_matrix(const Sketch& sketch) {
  std::optional<Verified<FactoredTensor>> cells = recover_tensor(sketch);
  if (!cells) return std::nullopt;
  RecoveredMatrix matrix{std::move(*cells), {}};
  for_each_row(*matrix.cells, [&](size_t /*number*/, IntegerRow row) {
    matrix.rows.add(std::move(row));
    return matrix.rank() <= sketch.parameters.capacity;
  });
  if (matrix.rank() > sketch.parameters.capacity) return std::nullopt;
  return matrix;
}

std::optional<Verified<FactoredTensor>> recover_matrix_cells(const Sketch& sketch) {
  const auto& sizes = sketch.parameters.shape.sizes;
  if (std::min(sizes[0], sizes[1]) <= sketch.parameters.capacity) return recover_tensor(sketch);
  std::optional<RecoveredMatrix> matrix = recover_matrix(sketch);
  return matrix ? std::optional(std::move(matrix->cells)) : std::nullopt;
}

void factorize(const RecoveredMatrix& matrix, const FactorSink& emit) {
  const auto emit_nonzero = [&](Factor factor, size_t index, size_t k, const BigInteger& value) {
    if (fmpz_is_zero(value.get()) == 0) emit(factor, index, k, value);
  };
  RowLattice lattice(matrix.rows);
  for_each_row(*matrix.cells, [&](size_t /*number*/, const IntegerRow& row) {
    lattice.add(row);
    return true;
  });
  for_each_row(*matrix.cells, [&](size_t number, const IntegerRow& row) {
    const Vector<BigInteger> coordinates = lattice.coordinates(row);
    for (size_t k = 0; k < coordinates.size(); ++k)
      emit_nonzero(Factor::kLeft, number, k, coordinates[k]);
    return true;
  });
  for (size_t column = 0; column < matrix.cells->shape().sizes[1]; ++column) {
    for (size_t k = 0; k < matrix.rank(); ++k) {
      emit_nonzero(Factor::kRight, column, k, lattice.basis_entry(k, column));
    }
    poll();
  }
}

}  // namespace war
