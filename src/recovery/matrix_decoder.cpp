#include "recovery/matrix_decoder.h"

#include <algorithm>
#include <limits>

#include "math/points.h"
#include "recovery/erasure_decoder.h"

namespace war {
namespace {

constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

// Gaussian elimination on a matrix M that is revealed a diagonal at a time.
//
// `right` holds the pivot rows of M, and `left` predicts each row from the pivot rows above it. The
// residual, M minus that prediction, is the echelon form P = L * M: so far it is zero in the rows
// that have no pivot, and below every pivot. With s pivots and rank r, the next diagonal of P is
// zero but for r - s places and the 2s places in the pivots' rows and columns, which 2r sums
// determine.
class Elimination {
 public:
  Elimination(const Fold& fold, std::span<const Vector<Fp>> lanes);

  bool decode_diagonal(size_t diagonal);
  FieldFactors finish() &&;

 private:
  struct Cell {
    size_t row;
    size_t column;
    Fp value;
  };
  struct Pivot {
    size_t row;
    Fp inverse;
  };

  void predict(size_t diagonal);
  Vector<Fp> residual_sums(size_t diagonal) const;
  void clear_below_pivot(const Cell& cell, Fp residual);
  void add_pivot(const Cell& cell, Fp residual);

  std::span<const Vector<Fp>> lanes_;
  const Fold& fold_;
  Vector<Fp> column_point_;
  // alpha(column)^lane, by column.
  Vector<Fp> powers_;

  FieldFactors factors_;
  Vector<Pivot> pivots_;
  Vector<uint32_t> pivot_of_row_;
  Vector<uint32_t> pivot_of_column_;
  // Whether a row's prediction can be other than zero.
  Vector<uint8_t> predicted_;

  // The current diagonal.
  Vector<Cell> cells_;
  Vector<Fp> points_;
};

Elimination::Elimination(const Fold& fold, std::span<const Vector<Fp>> lanes)
    : lanes_(lanes),
      fold_(fold),
      column_point_(fold.columns()),
      powers_(fold.columns() * lanes.size()),
      factors_{fold.rank(), 0, Vector<Fp>(fold.rows() * fold.rank()),
               Vector<Fp>(fold.columns() * fold.rank())},
      pivot_of_row_(fold.rows(), kNone),
      pivot_of_column_(fold.columns(), kNone),
      predicted_(fold.rows()) {
  for (size_t column = 0; column < fold.columns(); ++column) {
    column_point_[column] = point_of(fold.of_column(column).point);
    Fp power = Fp::one();
    for (size_t lane = 0; lane < lanes.size(); ++lane, power *= column_point_[column]) {
      powers_[column * lanes.size() + lane] = power;
    }
    poll();
  }
}

// A row's prediction uses only rows above it, whose cells in its column are on earlier diagonals.
void Elimination::predict(size_t diagonal) {
  cells_.clear();
  points_.clear();
  fold_.for_each_on_diagonal(diagonal, [this](size_t row, size_t column) {
    cells_.push_back({row, column, predicted_[row] != 0 ? factors_.at(row, column) : Fp()});
    points_.push_back(column_point_[column]);
  });
}

Vector<Fp> Elimination::residual_sums(size_t diagonal) const {
  Vector<Fp> sums(lanes_.size());
  for (size_t lane = 0; lane < sums.size(); ++lane) sums[lane] = lanes_[lane][diagonal];
  std::array<Fp, ProductSum::kMaxTerms> values;
  std::array<const Fp*, ProductSum::kMaxTerms> powers{};
  for (auto cell = cells_.begin(); cell != cells_.end();) {
    size_t count = 0;
    for (; cell != cells_.end() && count < values.size(); ++cell) {
      if (cell->value.is_zero()) continue;
      values[count] = cell->value;
      powers[count++] = &powers_[cell->column * sums.size()];
    }
    for (size_t lane = 0; lane < sums.size() && count > 0; ++lane) {
      ProductSum sum;
      for (size_t i = 0; i < count; ++i) sum.add(values[i], powers[i][lane]);
      sums[lane] -= sum.value();
    }
  }
  return sums;
}

bool Elimination::decode_diagonal(size_t diagonal) {
  predict(diagonal);
  Vector<size_t> erasures;
  for (size_t place = 0; place < cells_.size(); ++place) {
    if (pivot_of_row_[cells_[place].row] != kNone ||
        pivot_of_column_[cells_[place].column] != kNone) {
      erasures.push_back(place);
    }
  }
  const auto residuals = decode_with_erasures(residual_sums(diagonal), points_, erasures);
  if (!residuals) return false;

  for (const PlacedValue& residual : *residuals) cells_[residual.place].value += residual.value;
  for (const size_t place : erasures) {
    const Cell& cell = cells_[place];
    const uint32_t pivot = pivot_of_row_[cell.row];
    if (pivot != kNone) factors_.right[cell.column * factors_.stride + pivot] = cell.value;
  }
  for (const PlacedValue& residual : *residuals) {
    const Cell& cell = cells_[residual.place];
    if (pivot_of_column_[cell.column] != kNone) {
      clear_below_pivot(cell, residual.value);
    } else if (pivot_of_row_[cell.row] == kNone) {
      if (pivots_.size() == factors_.stride) return false;
      add_pivot(cell, residual.value);
    }
  }
  return true;
}

// Subtracts a multiple of the pivot's row of P, which is zero to the left of this cell.
void Elimination::clear_below_pivot(const Cell& cell, Fp residual) {
  const uint32_t number = pivot_of_column_[cell.column];
  const Fp multiple = residual * pivots_[number].inverse;
  const std::span<const Fp> pivot_row = factors_.row(pivots_[number].row);
  Fp* row = &factors_.left[cell.row * factors_.stride];
  for (size_t k = 0; k < pivot_row.size(); ++k) row[k] -= multiple * pivot_row[k];
  row[number] += multiple;
  predicted_[cell.row] = 1;
}

// Up to this cell, the row equals its prediction.
void Elimination::add_pivot(const Cell& cell, Fp residual) {
  const size_t number = factors_.rank;
  for (size_t column = 0; column < cell.column; ++column) {
    factors_.right[column * factors_.stride + number] = factors_.at(cell.row, column);
  }
  factors_.right[cell.column * factors_.stride + number] = cell.value;
  ++factors_.rank;
  pivots_.push_back({cell.row, residual.inverse()});
  pivot_of_row_[cell.row] = pivot_of_column_[cell.column] = static_cast<uint32_t>(number);
  poll();
}

FieldFactors Elimination::finish() && {
  for (size_t number = 0; number < pivots_.size(); ++number) {
    Fp* row = &factors_.left[pivots_[number].row * factors_.stride];
    std::fill_n(row, factors_.stride, Fp());
    row[number] = Fp::one();
  }
  return std::move(factors_);
}

}  // namespace

std::optional<FieldFactors> decode_matrix(const Fold& fold, std::span<const Vector<Fp>> lanes) {
  Elimination elimination(fold, lanes);
  for (size_t diagonal = 0; diagonal < lanes[0].size(); ++diagonal) {
    if (!elimination.decode_diagonal(diagonal)) return std::nullopt;
    poll();
  }
  return std::move(elimination).finish();
}

}  // namespace war
