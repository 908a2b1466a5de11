#include "recovery/sparse_syndrome.h"

#include <algorithm>
#include <array>
#include <utility>

#include "math/field_ntt.h"
#include "math/points.h"
#include "recovery/scattered_sums.h"

namespace war {
namespace {

constexpr unsigned kTableLog2 = 12;
constexpr size_t kTableLength = size_t{1} << kTableLog2;
constexpr size_t kMinRunLength = 32;

// Thin terms are summed in groups, whose magnitudes must total less than 2^64.
constexpr size_t kThinGroup = 256;
constexpr unsigned kThinBits = 56;

struct RootTable {
  // power[i] = zeta^i, where zeta has order 4096; alpha(t) = power[exponent[t]].
  std::array<Fp, kTableLength> power;
  std::array<uint16_t, kTableLength> exponent{};

  RootTable() {
    const Fp zeta = point_of(kTableLength / 2);
    for (size_t i = 0; i < kTableLength; ++i) {
      power[i] = i == 0 ? Fp::one() : power[i - 1] * zeta;
      exponent[i] = static_cast<uint16_t>(reverse_bits(i, kTableLog2));
    }
  }
};

struct ThinTerm {
  uint64_t magnitude;
  uint32_t step;
  // Of the root for the next sum. A negative term starts half a turn round.
  uint32_t exponent;
};

// The syndrome's length is even, and two sums at a time share their loads.
void add_thin_group(std::span<ThinTerm> terms, const RootTable& roots, std::span<Fp> sums) {
  for (size_t j = 0; j < sums.size(); j += 2) {
    WordSum first;
    WordSum second;
    for (ThinTerm& term : terms) {
      first.add(term.magnitude, roots.power[term.exponent % kTableLength]);
      second.add(term.magnitude, roots.power[(term.exponent + term.step) % kTableLength]);
      term.exponent += 2 * term.step;
    }
    sums[j] += first.over_radix();
    sums[j + 1] += second.over_radix();
  }
}

}  // namespace

SparseSyndromeUpdate::SparseSyndromeUpdate(std::span<Fp> sums)
    : sums_(sums),
      run_length_(std::max(kMinRunLength, std::bit_ceil(sums.size()))),
      span_length_(std::max(kTableLength, run_length_)),
      dense_cost_(span_length_ * exact_log2(run_length_) / 2),
      scattered_cost_(scattered_point_cost(sums.size())),
      thin_cost_(1 + sums.size() / 5) {}

bool SparseSyndromeUpdate::is_thin(const Term& term) const {
  return span_length_ == kTableLength && thin_cost_ < scattered_cost_ &&
         fits_signed(term.value, kThinBits);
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
    staged_cost_ += is_thin(terms[i]) ? thin_cost_ : scattered_cost_;
  }
  if (staged_cost_ <= dense_cost_) {
    staged_.insert(staged_.end(), terms.begin(), terms.end());
    return;
  }
  if (!dense_) {
    dense_ = true;
    dense_values_.assign(span_length_, Fp());
    spread(staged_);
    staged_.clear();
  }
  spread(terms);
}

void SparseSyndromeUpdate::spread(std::span<const Term> terms) {
  for (const Term& term : terms) {
    dense_values_[static_cast<uint64_t>(term.index) - span_start_] += Fp::over_radix(term.value);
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
  for (size_t run = 0; run < span_length_ / run_length_; ++run) {
    const std::span<Fp> values(&dense_values_[run * run_length_], run_length_);
    if (std::all_of(values.begin(), values.end(), [](Fp v) { return v.is_zero(); })) continue;
    ntt_power_sums(values, run);
    for (size_t j = 0; j < sums_.size(); ++j) span_sums_[j] += values[j];
  }
  add_span_sums();
}

void SparseSyndromeUpdate::sum_thin_span() {
  static const RootTable roots;
  span_sums_.assign(sums_.size(), Fp());
  std::array<ThinTerm, kThinGroup> group;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  size_t count = 0;
  for (const Term& term : staged_) {
    if (!is_thin(term)) {
      scatter(term);
      continue;
    }
    group[count++] = {low_word(magnitude(term.value)),
                      roots.exponent[static_cast<uint64_t>(term.index) - span_start_],
                      term.value < 0 ? uint32_t{kTableLength / 2} : 0};
    if (count == kThinGroup)
      add_thin_group({group.data(), std::exchange(count, 0)}, roots, span_sums_);
  }
  add_thin_group({group.data(), count}, roots, span_sums_);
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
    sums_[j + 1] += span_sums_[j + 1] * odd;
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
