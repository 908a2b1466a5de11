#include "recovery/sparse_decoder.h"

#include <algorithm>

#include "math/point_tree.h"
#include "math/points.h"
#include "recovery/locator_roots.h"

namespace war {

std::optional<Vector<Fp>> SparseDecoder::next_points() {
  while (recurrence_.terms() < sums_.size() && recurrence_.order() <= capacity_) {
    const size_t known = recurrence_.terms();
    const size_t more = std::min(std::max<size_t>(known, 32), sums_.size() - known);
    recurrence_.extend(sums_.subspan(known, more));
    const size_t order = recurrence_.order();
    if (order > capacity_ || 2 * order + 2 > recurrence_.terms() || order == tried_order_) continue;
    tried_order_ = order;
    Polynomial locator = recurrence_.recurrence();
    if (locator.size() != order + 1) continue;
    if (auto points = locator_points(std::move(locator))) return points;
  }
  return std::nullopt;
}

std::optional<Vector<Term>> terms_at(std::span<const Fp> points, std::span<const Fp> sums) {
  Vector<Term> terms;
  terms.reserve(points.size());
  for (const Fp point : points) {
    const std::optional<uint64_t> index = index_of(point);
    if (!index) return std::nullopt;
    terms.push_back({static_cast<int64_t>(*index), 0});
    poll();
  }
  const Vector<Fp> weights = PointTree(points).weights(sums);
  for (size_t i = 0; i < terms.size(); ++i) terms[i].value = weights[i].centered();
  std::sort(terms.begin(), terms.end(),
            [](const Term& a, const Term& b) { return a.index < b.index; });
  return terms;
}

}  // namespace war
