#include "sketch/measurement.h"

#include "recovery/sparse_syndrome.h"
#include "recovery/tensor_syndrome.h"
#include "recovery/wide_syndrome.h"
#include "sketch/keys.h"
#include "sketch/row_limbs.h"

namespace war {
namespace {

// A tensor's lanes are numbered by their lane in each fold, and a smaller rank has fewer of those.
void select_tensor_lanes(Lanes& lanes, const Parameters& from, const Parameters& to) {
  const Vector<Fold> before = folds_of(from.shape, from.capacity);
  const Vector<Fold> after = folds_of(to.shape, to.capacity);
  for (size_t lane = 0, count = syndrome_shape(to).lanes; lane < count; ++lane) {
    size_t source = 0;
    for (size_t fold = after.size(), rest = lane, stride = 1; fold-- > 0;) {
      source += rest % after[fold].lanes() * stride;
      rest /= after[fold].lanes();
      stride *= before[fold].lanes();
    }
    std::swap(lanes[lane], lanes[source]);
  }
}

}  // namespace

SyndromeShape syndrome_shape(const Parameters& parameters) {
  if (!has_shape(parameters.kind)) {
    const size_t k = parameters.entry_capacity();
    if (parameters.has_row_limbs()) return {kLimbLanes, kLimbLanes, sparse_syndrome_length(k), k};
    const size_t longest = kMaxKeyBytes + (parameters.kind == Kind::kRows ? kRowEntryOverhead : 0);
    const size_t room = (kMaxSyndromeBytes / sizeof(Fp) - sparse_syndrome_length(k)) / k;
    const size_t chunks = parameters.has_wide_keys() ? std::min(room, chunks_of(longest)) : 0;
    return {1, 1 + chunks, sparse_syndrome_length(k), k};
  }
  SyndromeShape shape{1, 1, 0, 0};
  for (const Fold& fold : folds_of(parameters.shape, parameters.capacity)) {
    shape.most_lanes = shape.lanes *= fold.lanes();
    shape.first_length = shape.other_length = fold.folded().cells();
  }
  return shape;
}

void resize_syndrome(Lanes& lanes, const Parameters& from, const Parameters& to) {
  if (has_shape(to.kind) && from.capacity != to.capacity) select_tensor_lanes(lanes, from, to);
  const SyndromeShape shape = syndrome_shape(to);
  lanes.resize(std::clamp(lanes.size(), shape.lanes, shape.most_lanes));
  for (size_t lane = 0; lane < lanes.size(); ++lane) {
    lanes[lane].resize(shape.length(lane));
    poll();
  }
}

std::unique_ptr<TermSink> update_syndrome(const Parameters& parameters, Lanes& lanes) {
  if (has_shape(parameters.kind)) {
    return std::make_unique<TensorSyndromeUpdate>(parameters.shape, parameters.capacity, lanes);
  }
  return std::make_unique<SparseSyndromeUpdate>(lanes[0]);
}

}  // namespace war
