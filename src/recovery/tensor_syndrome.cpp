#include "recovery/tensor_syndrome.h"

#include <algorithm>
#include <utility>

#include "math/points.h"

namespace war {

TensorSyndromeUpdate::TensorSyndromeUpdate(const Shape& shape, size_t rank, Lanes& lanes)
    : folds_(folds_of(shape, rank)),
      lanes_(lanes),
      roots_(std::min(folds_[0].point_bits(), kMaxTableBits)),
      batch_size_(std::clamp<size_t>(24 * folds_[0].folded().cells(), 1U << 16, 1U << 18)),
      newest_(folds_[0].folded().cells()),
      sums_(lanes.size()) {
  waiting_.reserve(batch_size_);
}

void TensorSyndromeUpdate::add(std::span<const Term> terms) {
  const size_t line_length = folds_[0].line_length();
  for (const Term& term : terms) {
    const auto cell = static_cast<size_t>(term.index);
    if (cell - line_.cell >= line_length) line_ = folds_[0].of_cell(cell - cell % line_length);
    const size_t diagonal = line_.diagonal + (cell - line_.cell);
    const size_t point = line_.point + (cell - line_.cell);
    if (!fits_int64(term.value) || point >> kMaxTableBits != 0) {
      add_alone(diagonal, point, term.value);
      continue;
    }
    if (newest_[diagonal] == 0) diagonals_in_use_.push_back(static_cast<uint32_t>(diagonal));
    waiting_.push_back(
        {static_cast<int64_t>(term.value), static_cast<uint32_t>(point), newest_[diagonal]});
    newest_[diagonal] = static_cast<uint32_t>(waiting_.size());
    if (waiting_.size() == batch_size_) finish();
  }
}

void TensorSyndromeUpdate::finish() {
  const std::span<Fp> sums(sums_.data(), folds_[0].lanes());
  ThinSums thin(roots_, sums);
  for (const uint32_t diagonal : diagonals_in_use_) {
    std::ranges::fill(sums, Fp());
    for (uint32_t at = std::exchange(newest_[diagonal], 0); at != 0;
         at = waiting_[at - 1].previous) {
      thin.add(waiting_[at - 1].point, waiting_[at - 1].value);
    }
    thin.finish();
    commit(diagonal);
  }
  waiting_.clear();
  diagonals_in_use_.clear();
}

void TensorSyndromeUpdate::add_alone(size_t diagonal, size_t point, Int128 value) {
  const Fp step = point_of(point);
  sums_[0] = Fp::over_radix(value);
  for (size_t lane = 1; lane < folds_[0].lanes(); ++lane) sums_[lane] = sums_[lane - 1] * step;
  commit(diagonal);
}

void TensorSyndromeUpdate::commit(size_t diagonal) {
  size_t count = folds_[0].lanes();
  for (size_t lane = 0; lane < count; ++lane) sums_[lane] *= Fp::radix();
  for (const Fold& fold : std::span(folds_).subspan(1)) {
    const Fold::Place place = fold.of_cell(diagonal);
    const Fp step = point_of(place.point);
    for (size_t from = count; from-- > 0;) {
      Fp* to = &sums_[from * fold.lanes()];
      to[0] = sums_[from];
      for (size_t lane = 1; lane < fold.lanes(); ++lane) to[lane] = to[lane - 1] * step;
    }
    count *= fold.lanes();
    diagonal = place.diagonal;
  }
  for (size_t lane = 0; lane < count; ++lane) lanes_[lane][diagonal] += sums_[lane];
  poll();
}

}  // namespace war
