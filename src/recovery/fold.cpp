#include "recovery/fold.h"

#include <algorithm>
#include <bit>

namespace war {

size_t Shape::cells() const {
  size_t count = 1;
  for (const size_t size : modes()) count *= size;
  return count;
}

Fold::Fold(const Shape& shape, size_t rank) : shape_(shape) {
  folded_.order = static_cast<uint8_t>((shape.order + 1) / 2);
  size_t cells = 1;
  size_t diagonals = 1;
  size_t longest_diagonal = 1;
  for (size_t pair = folded_.order, mode = shape.order; pair-- > 0;) {
    // With an odd order, mode 0 is left over and goes to the rows.
    size_t column_size = 1;
    if (mode >= 2) {
      column_size = shape.sizes[--mode];
      strides_[mode] = {cells, 0, columns_, diagonals, size_t{1} << point_bits_};
      cells *= column_size;
      columns_ *= column_size;
      point_bits_ += static_cast<unsigned>(std::bit_width(column_size - 1));
    }
    const size_t row_size = shape.sizes[--mode];
    strides_[mode] = {cells, rows_, 0, diagonals, 0};
    cells *= row_size;
    rows_ *= row_size;
    folded_.sizes[pair] = static_cast<uint32_t>(row_size + column_size - 1);
    pairs_[pair] = {row_size, column_size, diagonals};
    diagonals *= folded_.sizes[pair];
    longest_diagonal *= std::min(row_size, column_size);
  }
  rank_ = std::min({rank, rows_, columns_});
  lanes_ = std::min(2 * rank, longest_diagonal);
}

Fold::Place Fold::place(size_t number, size_t Place::*numbering) const {
  Place sum;
  for (size_t mode = 0; mode < shape_.order; ++mode) {
    const Place& stride = strides_[mode];
    if (stride.*numbering == 0) continue;
    const size_t index = number / (stride.*numbering);
    number %= stride.*numbering;
    sum.cell += index * stride.cell;
    sum.row += index * stride.row;
    sum.column += index * stride.column;
    sum.diagonal += index * stride.diagonal;
    sum.point += index * stride.point;
  }
  return sum;
}

Vector<Fold> folds_of(const Shape& shape, size_t rank) {
  Vector<Fold> folds{Fold(shape, rank)};
  while (folds.back().folded().order > 1) folds.push_back(Fold(folds.back().folded(), rank));
  return folds;
}

}  // namespace war
