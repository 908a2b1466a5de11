#include "recovery/tensor_decoder.h"

#include <algorithm>

namespace war {
namespace {

Vector<Fp> all_cells(const Fold& fold, const FieldFactors& factors) {
  Vector<Fp> cells(fold.shape().cells());
  for (size_t first = 0; first < cells.size(); first += fold.line_length()) {
    const Fold::Place line = fold.of_cell(first);
    for (size_t i = 0; i < fold.line_length(); ++i)
      cells[first + i] = factors.at(line.row, line.column + i);
    poll();
  }
  return cells;
}

// `lanes` are those that came from folding one tensor by `folds`.
std::optional<FieldFactors> unfold(std::span<const Fold> folds, std::span<const Vector<Fp>> lanes) {
  if (folds.size() == 1) return decode_matrix(folds[0], lanes);
  const size_t share = lanes.size() / folds[0].lanes();
  Lanes own;
  for (size_t lane = 0; lane < folds[0].lanes(); ++lane) {
    const std::optional<FieldFactors> factors =
        unfold(folds.subspan(1), lanes.subspan(lane * share, share));
    if (!factors) return std::nullopt;
    own.push_back(all_cells(folds[1], *factors));
  }
  return decode_matrix(folds[0], own);
}

}  // namespace

void FactoredTensor::read_line(size_t first_cell, Vector<Term>& line) const {
  poll();
  line.clear();
  const Fold::Place start = fold_.of_cell(first_cell);
  if (all_zero(factors_.row(start.row))) return;
  for (size_t i = 0; i < fold_.line_length(); ++i) {
    const Fp value = factors_.at(start.row, start.column + i);
    if (!value.is_zero()) line.push_back({static_cast<int64_t>(first_cell + i), value.centered()});
  }
}

std::optional<FactoredTensor> decode_tensor(const Shape& shape, size_t rank, const Lanes& lanes) {
  const Vector<Fold> folds = folds_of(shape, rank);
  if (std::ranges::all_of(lanes, all_zero)) return FactoredTensor();
  std::optional<FieldFactors> factors = unfold(folds, lanes);
  if (!factors) return std::nullopt;
  return FactoredTensor(folds[0], std::move(*factors));
}

}  // namespace war
