// Decodes a matrix or tensor by undoing its folds, last first.
#pragma once

#include <optional>

#include "math/term.h"
#include "recovery/matrix_decoder.h"

namespace war {

// A decoded tensor. It is kept as the factors of its first fold, and its cells are made on demand.
class FactoredTensor {
 public:
  // A tensor of zeros.
  FactoredTensor() : FactoredTensor(Fold({{1, 1}, 2}, 0), {0, 0, {}, {}}) {}
  FactoredTensor(const Fold& fold, FieldFactors factors)
      : fold_(fold), factors_(std::move(factors)) {}

  // Calls `visit` with the nonzero cells of each line in turn, as integers in (-p/2, p/2), until it
  // returns false. A matrix's lines are its rows. Lines of zeros are left out.
  template <class Visit>
  void for_each_line(Visit visit) const {
    Vector<Term> line;
    for (size_t cell = 0; factors_.rank > 0 && cell < fold_.shape().cells();
         cell += fold_.line_length()) {
      read_line(cell, line);
      if (!line.empty() && !visit(std::span<const Term>(line))) return;
    }
  }

  const Shape& shape() const { return fold_.shape(); }

 private:
  void read_line(size_t first_cell, Vector<Term>& line) const;

  Fold fold_;
  FieldFactors factors_;
};

// If the lanes are those of a tensor of at most this rank, that tensor. Otherwise nothing, garbage
// or a tensor of greater rank.
std::optional<FactoredTensor> decode_tensor(const Shape& shape, size_t rank, const Lanes& lanes);

}  // namespace war
