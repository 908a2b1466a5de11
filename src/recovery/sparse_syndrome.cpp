#include "recovery/sparse_syndrome.h"

#include <algorithm>

#include "math/field_ntt.h"
#include "math/points.h"
#include "recovery/scattered_sums.h"
#include "recovery/thin_sums.h"

namespace war {
namespace {

constexpr size_t kMinRunLength = 32;

}  // namespace

SparseSyndromeUpdate::SparseSyndromeUpdate(std::span<Fp> sums)
    : sums_(sums),
      run_length_(std::max(kMinRunLength, std::bit_ceil(sums.size()))),
      span_length_(std::max(DenseSums::kSpanLength, run_length_)),
      use_lanes_(sums.size() <= DenseSums::kRunLength && DenseSums::available()),
      dense_cost_(use_lanes_ ? 2 * span_length_ : span_length_ * exact_log2(run_length_) / 2),
      scattered_cost_(scattered_point_cost(sums.size())),
      thin_cost_(2 + sums.size() / 8) {}

bool SparseSyndromeUpdate::is_thin(const Term& term) const {
  return span_length_ == DenseSums::kSpanLength && thin_cost_ < scattered_cost_ &&
         fits_int64(term.value);
}

void SparseSyndromeUpdate::add(std::span<const Term> terms) {
  const auto start_of = [this](const Term& term) {
    return static_cast<uint64_t>(term.index) & ~uint64_t{span_length_ - 1};
  };
  while (!terms.empty()) {
    if (start_of(terms.front()) != span_start_) {
      close_span();
      span_start_ = start_of(terms.front());
    }
    size_t count = 1;
    while (count < terms.size() && start_of(terms[count]) == span_start_) ++count;
    stage(terms.first(count));
    terms = terms.subspan(count);
  }
}

void SparseSyndromeUpdate::finish() {
  close_span();
  flush_scattered();
}

void SparseSyndromeUpdate::stage(std::span<const Term> terms) {
  for (size_t i = 0; i < terms.size() && staged_cost_ <= dense_cost_; ++i) {
    staged_cost_ += is_thin(terms[i])
                        ? thin_cost_ * ThinSums::digits_of(static_cast<int64_t>(terms[i].value))
                        : scattered_cost_;
  }
  if (staged_cost_ <= dense_cost_) {
    staged_.insert(staged_.end(), terms.begin(), terms.end());
    return;
  }
  if (!dense_) {
    dense_ = true;
    if (!use_lanes_) dense_values_.assign(span_length_, Fp());
    if (use_lanes_ && !dense_lanes_) dense_lanes_ = std::make_unique<DenseSums>();
    spread(staged_);
    staged_.clear();
  }
  spread(terms);
}

void SparseSyndromeUpdate::spread(std::span<const Term> terms) {
  const auto offset = [start = span_start_](const Term& term) {
    return static_cast<uint64_t>(term.index) - start;
  };
  if (use_lanes_) {
    DenseSums& lanes = *dense_lanes_;
    for (const Term& term : terms) lanes.add(offset(term), term.value);
  } else {
    for (const Term& term : terms) dense_values_[offset(term)] += Fp::over_radix(term.value);
  }
}

void SparseSyndromeUpdate::close_span() {
  // Moving a span's sums into place costs about three butterflies each.
  const size_t span_cost = staged_cost_ + 3 * sums_.size();
  if (dense_) {
    sum_dense_span();
  } else if (span_cost < staged_.size() * scattered_cost_) {
    sum_thin_span();
  } else {
    for (const Term& term : staged_) scatter(term);
  }
  staged_.clear();
  staged_cost_ = 0;
  dense_ = false;
}

void SparseSyndromeUpdate::sum_dense_span() {
  span_sums_.assign(sums_.size(), Fp());
  if (use_lanes_) dense_lanes_->finish(span_sums_);
  for (size_t run = 0; run < dense_values_.size() / run_length_; ++run) {
    const std::span<Fp> values(&dense_values_[run * run_length_], run_length_);
    if (all_zero(values)) continue;
    ntt_power_sums(values, run);
    for (size_t j = 0; j < sums_.size(); ++j) span_sums_[j] += values[j];
  }
  add_span_sums();
}

void SparseSyndromeUpdate::sum_thin_span() {
  span_sums_.assign(sums_.size(), Fp());
  static const RootTable roots(exact_log2(DenseSums::kSpanLength));
  ThinSums thin(roots, span_sums_);
  for (const Term& term : staged_) {
    if (is_thin(term)) {
      thin.add(static_cast<uint64_t>(term.index) - span_start_, static_cast<int64_t>(term.value));
    } else {
      scatter(term);
    }
  }
  thin.finish();
  add_span_sums();
}

// Two interleaved chains of powers keep the multiplier busy.
void SparseSyndromeUpdate::add_span_sums() {
  const Fp point = point_of(span_start_);
  const Fp step = point * point;
  Fp even = Fp::radix();
  Fp odd = even * point;
  for (size_t j = 0; j < sums_.size(); j += 2, even *= step, odd *= step) {
    sums_[j] += span_sums_[j] * even;
    if (j + 1 < sums_.size()) sums_[j + 1] += span_sums_[j + 1] * odd;
  }
  poll();
}

void SparseSyndromeUpdate::scatter(const Term& term) {
  scattered_points_.push_back(point_of(static_cast<uint64_t>(term.index)));
  scattered_weights_.push_back(Fp::of(term.value));
  if (scattered_points_.size() == scattered_batch_size(sums_.size())) flush_scattered();
}

void SparseSyndromeUpdate::flush_scattered() {
  const PowerSumLane lane{scattered_weights_, sums_};
  add_scattered_sums(scattered_points_, {&lane, 1});
  scattered_points_.clear();
  scattered_weights_.clear();
}

}  // namespace war
