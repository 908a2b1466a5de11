// The syndrome of a sparse vector: S_j = sum of x_u * alpha(u)^j, for j < 2k + 2.
#pragma once

#include <span>

#include "math/field.h"
#include "math/term.h"
#include "recovery/dense_sums.h"

namespace war {

// 2k sums determine k terms. The two spare ones make an ordinary overflow plain to see.
constexpr size_t sparse_syndrome_length(size_t capacity) { return 2 * capacity + 2; }

// Adds terms to a syndrome. Each aligned span of indexes takes the cheapest of three routes, all
// with the same result: a transform if it is dense, a table of roots if it is thin, or the batch of
// scattered points.
class SparseSyndromeUpdate final : public TermSink {
 public:
  explicit SparseSyndromeUpdate(std::span<Fp> sums);

  void add(std::span<const Term> terms) override;
  void finish() override;

 private:
  void stage(std::span<const Term> terms);
  void spread(std::span<const Term> terms);
  void close_span();
  void sum_dense_span();
  void sum_thin_span();
  void add_span_sums();
  void scatter(const Term& term);
  void flush_scattered();

  bool is_thin(const Term& term) const;

  std::span<Fp> sums_;
  // A run is the shortest transform that yields every sum. A span is one run or several.
  size_t run_length_;
  size_t span_length_;
  bool use_lanes_;
  // Costs in butterflies.
  size_t dense_cost_;
  size_t scattered_cost_;
  size_t thin_cost_;

  uint64_t span_start_ = 0;
  // The span's terms wait here until they would cost more than its transform.
  Vector<Term> staged_;
  size_t staged_cost_ = 0;
  bool dense_ = false;
  // A dense span goes to the first if the CPU and the length allow, and otherwise to the second.
  std::unique_ptr<DenseSums> dense_lanes_;
  Vector<Fp> dense_values_;
  // The sums of the span as if it started at index 0, divided by the field's radix.
  Vector<Fp> span_sums_;

  Vector<Fp> scattered_points_;
  Vector<Fp> scattered_weights_;
};

}  // namespace war
