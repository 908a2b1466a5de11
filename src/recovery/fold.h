// The low-rank measurement of Forbes and Shpilka (2012), for matrices and tensors alike.
//
// A fold pairs up a tensor's modes, from the last, and reads it as a matrix: the first mode of each
// pair is in the row index and the second in the column index. Cells whose pairs have the same sums
// form a diagonal, and lane l holds each diagonal's sum of value * alpha(column)^l. A lane is a
// tensor of half the order and no greater rank, so it can be folded in turn. A matrix takes one
// fold.
#pragma once

#include <array>
#include <span>

#include "support/host.h"

namespace war {

inline constexpr size_t kMaxOrder = 8;

// The number of indexes in each mode. Cells are numbered in row-major order.
struct Shape {
  std::array<uint32_t, kMaxOrder> sizes{};
  uint8_t order = 0;

  std::span<const uint32_t> modes() const { return {sizes.data(), order}; }
  // The shape has passed its size limits.
  size_t cells() const;
  friend bool operator==(const Shape&, const Shape&) = default;
};

class Fold {
 public:
  // Each of these is a sum of one part for each mode, and the last mode adds its index to all but
  // the row.
  struct Place {
    size_t cell = 0;
    size_t row = 0;
    size_t column = 0;
    // Its cell in the folded shape. It grows with the row and with the column.
    size_t diagonal = 0;
    // The column's modes in disjoint bits, so that alpha(point) has one factor for each.
    size_t point = 0;
  };

  // The order is at least 2.
  Fold(const Shape& shape, size_t rank);

  const Shape& shape() const { return shape_; }
  const Shape& folded() const { return folded_; }
  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  unsigned point_bits() const { return point_bits_; }
  // The greatest rank to decode: no more than was asked for, or than the matrix can have.
  size_t rank() const { return rank_; }
  // Twice the rank, or the longest diagonal if that is less.
  size_t lanes() const { return lanes_; }
  // The cells that differ only in the last mode.
  size_t line_length() const { return shape_.modes().back(); }

  Place of_cell(size_t cell) const { return place(cell, &Place::cell); }
  // In row 0.
  Place of_column(size_t column) const { return place(column, &Place::column); }

  // Calls `visit` with the row and the column of each cell on a diagonal, by ascending row.
  template <class Visit>
  void for_each_on_diagonal(size_t diagonal, Visit visit) const {
    walk(0, diagonal, 0, 0, visit);
  }

 private:
  struct Pair {
    size_t row_size;
    size_t column_size;
    size_t diagonal_stride;
  };

  template <class Visit>
  void walk(size_t pair, size_t rest, size_t row, size_t column, Visit& visit) const {
    const auto [row_size, column_size, stride] = pairs_[pair];
    const size_t sum = rest / stride;
    for (size_t i = sum < column_size ? 0 : sum + 1 - column_size; i <= sum && i < row_size; ++i) {
      if (pair + 1 == folded_.order) {
        visit(row * row_size + i, column * column_size + sum - i);
      } else {
        walk(pair + 1, rest % stride, row * row_size + i, column * column_size + sum - i, visit);
      }
    }
  }

  Place place(size_t number, size_t Place::*numbering) const;

  Shape shape_;
  Shape folded_;
  std::array<Place, kMaxOrder> strides_{};
  std::array<Pair, kMaxOrder / 2> pairs_{};
  size_t rows_ = 1;
  size_t columns_ = 1;
  unsigned point_bits_ = 0;
  size_t rank_;
  size_t lanes_;
};

// The folds that take a shape down to order 1. The syndrome has a lane for each choice of one lane
// in every fold, with the last fold's choice varying fastest.
Vector<Fold> folds_of(const Shape& shape, size_t rank);

}  // namespace war
