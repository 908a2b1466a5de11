#include <flint/flint.h>
#include <flint/fmpz_mat.h>
#include <gtest/gtest.h>

#include "math/points.h"
#include "oracle/random.h"
#include "oracle/sketches.h"
#include "sketch/shape_limits.h"
#include "sketch/tensor_recovery.h"

namespace war::test {
namespace {

using Cells = std::vector<Int128>;

Parameters shaped(Kind kind, const std::vector<int64_t>& bounds, uint32_t rank) {
  Parameters parameters = sparse(rank);
  parameters.kind = kind;
  parameters.shape = shape_with_bounds(bounds);
  return parameters;
}

Entries nonzero(const Cells& cells) {
  Entries terms;
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    if (cells[cell] != 0) terms.push_back({static_cast<int64_t>(cell), cells[cell]});
  }
  return terms;
}

Entries cells_of(const FactoredTensor& tensor) {
  Entries terms;
  tensor.for_each_line([&](std::span<const Term> line) {
    terms.insert(terms.end(), line.begin(), line.end());
    return true;
  });
  return terms;
}

enum class Pattern { kDense, kSparse, kLeadingZeros, kPermutation, kRowsAndColumns, kHuge };

// A sum of `rank` outer products.
Cells product(const Shape& shape, size_t rank, Pattern pattern, Random& random) {
  Cells cells(shape.cells());
  for (size_t component = 0; component < rank; ++component) {
    Cells outer{1};
    for (size_t mode = 0; mode < shape.order; ++mode) {
      const size_t size = shape.sizes[mode];
      const size_t special = random.below(size);
      const bool single = pattern == Pattern::kPermutation ||
                          (pattern == Pattern::kRowsAndColumns && mode == component % shape.order);
      Cells factor(size);
      for (size_t i = 0; i < size; ++i) {
        const bool zero = (single && i != special) ||
                          (pattern == Pattern::kLeadingZeros && i < special) ||
                          (pattern == Pattern::kSparse && random.below(4) != 0);
        factor[i] = zero ? 0 : random.nonzero(pattern == Pattern::kHuge ? 72U / shape.order : 5);
      }
      Cells next;
      for (const Int128 a : outer) {
        for (const Int128 b : factor) next.push_back(a * b);
      }
      outer = next;
    }
    for (size_t cell = 0; cell < cells.size(); ++cell) cells[cell] += outer[cell];
  }
  return cells;
}

size_t flint_rank(const Cells& cells, const Shape& shape) {
  fmpz_mat_t matrix;
  fmpz_mat_init(matrix, shape.sizes[0], shape.sizes[1]);
  for (size_t cell = 0; cell < cells.size(); ++cell)
    fmpz_set(matrix->entries + cell, BigInteger(cells[cell]).get());
  const auto rank = static_cast<size_t>(fmpz_mat_rank(matrix));
  fmpz_mat_clear(matrix);
  return rank;
}

void expect_factors_multiply_back(const RecoveredMatrix& matrix, const Cells& cells,
                                  size_t columns) {
  std::map<std::tuple<Factor, size_t, size_t>, BigInteger> factors;
  factorize(matrix, [&](Factor factor, size_t index, size_t k, const BigInteger& value) {
    factors[{factor, index, k}] = value;
  });
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    BigInteger sum;
    for (size_t k = 0; k < matrix.rank(); ++k) {
      fmpz_addmul(sum.get(), factors[{Factor::kLeft, cell / columns, k}].get(),
                  factors[{Factor::kRight, cell % columns, k}].get());
    }
    ASSERT_EQ(sum.text(), to_decimal(cells[cell]));
  }
}

// Returns whether the matrix was recovered.
bool expect_matrix_rule(const Parameters& parameters, const Cells& cells) {
  const auto matrix =
      recover_matrix(decode(encode(build(parameters, nonzero(cells))), Kind::kLowRank));
  const size_t rank = flint_rank(cells, parameters.shape);
  EXPECT_EQ(matrix.has_value(), rank <= parameters.capacity) << shape_text(parameters.shape);
  if (!matrix) return false;
  EXPECT_EQ(matrix->rank(), rank);
  EXPECT_EQ(cells_of(*matrix->cells), nonzero(cells));
  expect_factors_multiply_back(*matrix, cells, parameters.shape.sizes[1]);
  return true;
}

constexpr std::array kPatterns{Pattern::kDense,          Pattern::kSparse,
                               Pattern::kLeadingZeros,   Pattern::kPermutation,
                               Pattern::kRowsAndColumns, Pattern::kHuge};

TEST(LowRank, RecoversExactlyUpToItsRank) {
  Random random(1);
  int refused = 0;
  for (const std::vector<int64_t>& bounds :
       {std::vector<int64_t>{30, 40}, {70, 12}, {1, 90}, {200, 2}}) {
    for (const uint32_t r : {1U, 2U, 5U}) {
      const Parameters parameters = shaped(Kind::kLowRank, bounds, r);
      for (const Pattern pattern : kPatterns) {
        for (size_t rank = 0; rank <= r + 1; ++rank) {
          refused +=
              expect_matrix_rule(parameters, product(parameters.shape, rank, pattern, random)) ? 0
                                                                                               : 1;
        }
      }
    }
  }
  EXPECT_GT(refused, 30);
}

// Small matrices of -1, 0 and 1 have every kind of coincidence.
TEST(LowRank, HoldsForTinyEntries) {
  Random random(2);
  for (int trial = 0; trial < 1500; ++trial) {
    const Parameters parameters = shaped(Kind::kLowRank, {5, 6}, 2);
    Cells cells(42);
    for (int component = 0; component < 2 + trial % 2; ++component) {
      std::array<int, 13> entries{};
      for (int& entry : entries) entry = static_cast<int>(random.below(3)) - 1;
      for (size_t cell = 0; cell < 42; ++cell)
        cells[cell] += entries[cell / 7] * entries[6 + cell % 7];
    }
    expect_matrix_rule(parameters, cells);
  }
}

TEST(LowRank, RecoversAtRank64) {
  Random random(3);
  const Parameters parameters = shaped(Kind::kLowRank, {170, 150}, 64);
  EXPECT_TRUE(
      expect_matrix_rule(parameters, product(parameters.shape, 64, Pattern::kDense, random)));
  EXPECT_FALSE(
      expect_matrix_rule(parameters, product(parameters.shape, 65, Pattern::kDense, random)));
}

// The determinant of this matrix is p, so its rank modulo p is 1.
TEST(LowRank, RankIsOverTheRationals) {
  Cells cells(100);
  cells[0] = Int128{177} << 55;
  cells[1] = -1;
  cells[10] = 1;
  cells[11] = Int128{1} << 64;
  const Parameters one = shaped(Kind::kLowRank, {9, 9}, 1);
  ASSERT_TRUE(recover_tensor(build(one, nonzero(cells))));
  EXPECT_FALSE(expect_matrix_rule(one, cells));
  EXPECT_TRUE(expect_matrix_rule(shaped(Kind::kLowRank, {9, 9}, 2), cells));
}

TEST(LowRank, RefusesAMatrixWithTheMeasurementsOfAnother) {
  Random random(4);
  const Parameters parameters = shaped(Kind::kLowRank, {39, 39}, 2);
  const Cells honest = product(parameters.shape, 2, Pattern::kDense, random);
  Cells forged = honest;
  for (size_t j = 8; j < 16; ++j) forged[(30 - j) * 40 + j] += j < 12 ? 1 : -1;
  const Sketch sketch = build(parameters, nonzero(forged));
  ASSERT_EQ(cells_of(decode_tensor(parameters.shape, 2, sketch.compact->lanes()).value()),
            nonzero(honest));
  EXPECT_FALSE(recover_tensor(sketch));
}

TEST(LowRank, SyndromeFollowsItsDefinition) {
  Random random(5);
  const Parameters parameters = shaped(Kind::kLowRank, {299, 299}, 2);
  Cells cells(parameters.shape.cells());
  for (Int128& cell : cells) cell = random.integer(random.below(50) == 0 ? 70 : 30);
  Lanes expected(4, Vector<Fp>(599));
  for (size_t cell = 0; cell < cells.size(); ++cell) {
    for (size_t lane = 0; lane < 4; ++lane) {
      expected[lane][cell / 300 + cell % 300] +=
          Fp::of(cells[cell]) * point_of(cell % 300).pow(lane);
    }
  }
  EXPECT_TRUE(build(parameters, nonzero(cells)).compact->lanes() == expected);
}

std::vector<std::vector<int64_t>> tensor_shapes() {
  return {{12, 9},
          {11, 8, 13},
          {1, 20, 2},
          {6, 7, 5, 8},
          {4, 5, 4, 3, 5},
          {2, 3, 2, 2, 3, 2},
          {2, 1, 2, 2, 1, 2, 2},
          {2, 2, 2, 1, 2, 2, 2, 2}};
}

TEST(Tensor, RecoversLowRankAndNeverReturnsAWrongCell) {
  Random random(6);
  for (const std::vector<int64_t>& bounds : tensor_shapes()) {
    for (const uint32_t r : {1U, 2U, 3U}) {
      const Parameters parameters = shaped(Kind::kTensor, bounds, r);
      for (const Pattern pattern : kPatterns) {
        for (size_t rank = 0; rank <= r + 1; ++rank) {
          const Entries cells = nonzero(product(parameters.shape, rank, pattern, random));
          const auto tensor =
              recover_tensor(decode(encode(build(parameters, cells)), Kind::kTensor));
          ASSERT_TRUE(tensor || rank > r) << shape_text(parameters.shape) << " at rank " << rank;
          ASSERT_TRUE(!tensor || cells_of(**tensor) == cells);
          // A generic tensor of greater rank has a flattening of greater rank.
          if (rank > r && pattern == Pattern::kHuge && bounds[0] != 1) {
            ASSERT_FALSE(tensor);
          }
        }
      }
    }
  }
}

TEST(Tensor, SmallerRankWinsAMerge) {
  Random random(7);
  for (const std::vector<int64_t>& bounds : tensor_shapes()) {
    const Entries cells = nonzero(product(shape_with_bounds(bounds), 2, Pattern::kDense, random));
    const std::span<const Term> all = cells;
    Sketch sum = build(shaped(Kind::kTensor, bounds, 3), all.first(9));
    sum.add(build(shaped(Kind::kTensor, bounds, 1), all.subspan(9, 9)));
    sum.add(build(shaped(Kind::kTensor, bounds, 2), all.subspan(18)));
    EXPECT_TRUE(encode(sum) == encode(build(shaped(Kind::kTensor, bounds, 1), all)));
  }
}

// One flattening of this tensor would take 2r * (64^2 + 64^2) values.
TEST(Tensor, SyndromeIsLinearInTheSizes) {
  const SyndromeShape shape = syndrome_shape(shaped(Kind::kTensor, {63, 63, 63, 63}, 3));
  EXPECT_EQ(shape.lanes, 6U * 6U);
  EXPECT_EQ(shape.first_length, 4U * 63U + 1);
}

}  // namespace
}  // namespace war::test
