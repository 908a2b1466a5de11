// Weighted power sums of arbitrary points: the paper's amortised update.
#pragma once

#include <span>

#include "math/field.h"

namespace war {

struct PowerSumLane {
  // One for each point.
  std::span<const Fp> weights;
  std::span<Fp> sums;
};

// In each lane, adds the sum of weight * point^j to sums[j]. A batch of about as many points as
// there are sums costs O(log^2) operations a point.
void add_scattered_sums(std::span<const Fp> points, std::span<const PowerSumLane> lanes);

// The batch size at which a point costs least, for lanes of up to `length` sums.
size_t scattered_batch_size(size_t length);

// A point's cost in such a batch, in butterflies.
size_t scattered_point_cost(size_t length);

}  // namespace war
