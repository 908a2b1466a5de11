// Updates the syndrome of a matrix or tensor, whose terms' indexes are cell numbers.
#pragma once

#include "math/term.h"
#include "recovery/fold.h"
#include "recovery/thin_sums.h"

namespace war {

// Terms wait in a batch, chained by their diagonal in the first fold. Each diagonal's sums are then
// reduced once, and go through the later folds once.
class TensorSyndromeUpdate final : public TermSink {
 public:
  TensorSyndromeUpdate(const Shape& shape, size_t rank, Lanes& lanes);

  void add(std::span<const Term> terms) override;
  void finish() override;

 private:
  static constexpr unsigned kMaxTableBits = 16;

  struct Waiting {
    int64_t value;
    uint32_t point;
    // One more than the position of the diagonal's previous term, or zero.
    uint32_t previous;
  };

  // For values or points that are too large for the table of roots.
  void add_alone(size_t diagonal, size_t point, Int128 value);
  void commit(size_t diagonal);

  Vector<Fold> folds_;
  Lanes& lanes_;
  RootTable roots_;
  size_t batch_size_;
  // The start of the line of the last term.
  Fold::Place line_;
  Vector<Waiting> waiting_;
  Vector<uint32_t> newest_;
  Vector<uint32_t> diagonals_in_use_;
  // One diagonal's part in each lane. It starts with the first fold's sums, over the radix.
  Vector<Fp> sums_;
};

}  // namespace war
