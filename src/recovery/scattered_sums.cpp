#include "recovery/scattered_sums.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "math/field_ntt.h"
#include "math/polynomial.h"
#include "recovery/limb_products.h"

namespace war {
namespace {

// Measured: up to these sizes, multiplying out beats the product tree.
constexpr size_t kDirectLength = 768;
constexpr size_t kDirectPoints = 32;
// The vector kernel takes over from this many sums, over all lanes, and this many points at a time.
constexpr size_t kVectorSums = 512;
constexpr size_t kVectorPoints = 128;
static_assert(kVectorPoints <= LimbProducts::kMaxRows);

// The points at a leaf of the product tree.
constexpr size_t kGroup = 8;
using Group = std::array<Fp, kGroup>;

Group group_at(std::span<const Fp> elements, size_t first) {
  Group group;
  if (first < elements.size()) {
    std::copy_n(&elements[first], std::min(kGroup, elements.size() - first), group.begin());
  }
  return group;
}

// Baby steps and giant steps over many points at once, so that nearly every product is a term of a
// long dot product and is never reduced.
void add_directly(std::span<const Fp> points, std::span<const PowerSumLane> lanes, size_t total,
                  bool in_vectors) {
  const size_t steps =
      in_vectors ? LimbProducts::kColumns
                 : std::min<size_t>(32, std::bit_floor(1 + static_cast<size_t>(std::sqrt(total))));
  const size_t most = in_vectors ? kVectorPoints : kDirectPoints;
  Vector<Fp> powers((steps + 1) * std::min(most, points.size()));
  Vector<Fp> scaled;
  for (size_t first = 0; first < points.size(); first += most) {
    const size_t width = std::min(most, points.size() - first);
    std::fill_n(powers.begin(), width, Fp::one());
    for (size_t step = 0; step < steps; ++step) {
      for (size_t i = 0; i < width; ++i)
        powers[(step + 1) * width + i] = powers[step * width + i] * points[first + i];
    }
    std::optional<LimbProducts> products;
    if (in_vectors) products.emplace(std::span(powers).first(steps * width));
    for (const PowerSumLane& lane : lanes) {
      scaled.assign(&lane.weights[first], &lane.weights[first] + width);
      for (size_t base = 0; base < lane.sums.size(); base += steps) {
        for (size_t i = 0; i < width && base != 0; ++i) scaled[i] *= powers[steps * width + i];
        const std::span<Fp> sums =
            lane.sums.subspan(base, std::min(steps, lane.sums.size() - base));
        if (products) {
          products->add(scaled, sums);
        } else {
          for (size_t step = 0; step < sums.size(); ++step)
            sums[step] += dot(scaled, {&powers[step * width], width});
        }
      }
      poll();
    }
  }
}

// Sums the fractions weight / (1 - point * z) over a common denominator, whose series is the power
// sums. A node of n points holds each polynomial as its values on run 0 of length n, so a level
// only has to compute the values on run 1.
class FractionTree {
 public:
  FractionTree(std::span<const Fp> points, std::span<const PowerSumLane> lanes)
      : points_(points),
        lanes_(lanes),
        size_(std::max(kGroup, std::bit_ceil(points.size()))),
        values_((lanes.size() + 1) * size_),
        scratch_((lanes.size() + 1) * size_) {}

  void add_series() {
    build(0, size_);
    Polynomial denominator(polynomial(0).begin(), polynomial(0).end());
    ntt_interpolate(denominator);
    denominator.push_back(denominator[0] - Fp::one());
    denominator[0] = Fp::one();
    const SeriesDivider divider(denominator, size_);
    for (size_t lane = 0; lane < lanes_.size(); ++lane) {
      ntt_interpolate(polynomial(lane + 1));
      divider.add_quotient(polynomial(lane + 1), lanes_[lane].sums);
    }
  }

 private:
  // Polynomial 0 is the denominator, and the others are the lanes' numerators.
  std::span<Fp> polynomial(size_t which) { return {&values_[which * size_], size_}; }

  void build(size_t first, size_t count) {
    if (first >= points_.size()) {
      std::fill_n(&polynomial(0)[first], count, Fp::one());
    } else if (count == kGroup) {
      build_leaf(first);
    } else {
      build(first, count / 2);
      build(first + count / 2, count / 2);
      join(first, count / 2);
    }
  }

  void build_leaf(size_t first) {
    const Group points = group_at(points_, first);
    std::array<Fp, kGroup + 1> denominator{Fp::one()};
    for (size_t i = 0; i < kGroup; ++i) {
      for (size_t lane = 0; lane < lanes_.size(); ++lane) {
        const Fp weight = first + i < points_.size() ? lanes_[lane].weights[first + i] : Fp();
        Fp* numerator = &polynomial(lane + 1)[first];
        for (size_t j = i; j > 0; --j) {
          ProductSum change;
          change.add(weight, denominator[j]);
          change.add(-points[i], numerator[j - 1]);
          numerator[j] += change.value();
        }
        numerator[0] += weight;
      }
      for (size_t j = i + 1; j > 1; --j) denominator[j] -= points[i] * denominator[j - 1];
      denominator[1] -= points[i];
    }
    denominator[0] += denominator[kGroup];
    std::copy_n(denominator.begin(), kGroup, &polynomial(0)[first]);
    for (size_t which = 0; which <= lanes_.size(); ++which) {
      ntt_evaluate(polynomial(which).subspan(first, kGroup));
    }
  }

  void join(size_t first, size_t half) {
    for (size_t which = 0; which <= lanes_.size(); ++which) {
      Fp* second_run = &scratch_[which * size_];
      std::copy_n(&polynomial(which)[first], 2 * half, second_run);
      for (const std::span<Fp> child : {std::span(second_run, half), {second_run + half, half}}) {
        ntt_interpolate(child);
        // A denominator is 1 + ... + t * z^n: 1 + t modulo z^n - 1, and 1 - t modulo z^n + 1.
        if (which == 0) child[0] = Fp::one() + Fp::one() - child[0];
        ntt_evaluate(child, 1);
      }
    }
    // The denominator goes last, because the numerators need its children.
    Fp* denominator = &polynomial(0)[first];
    for (size_t which = lanes_.size(); which > 0; --which) {
      Fp* numerator = &polynomial(which)[first];
      cross_add(numerator, denominator, half, numerator);
      cross_add(&scratch_[which * size_], scratch_.data(), half, numerator + half);
    }
    for (size_t i = 0; i < half; ++i) {
      denominator[i] *= denominator[half + i];
      denominator[half + i] = scratch_[i] * scratch_[half + i];
    }
    if (half == 128) poll();
  }

  static void cross_add(const Fp* numerators, const Fp* denominators, size_t half, Fp* out) {
    for (size_t i = 0; i < half; ++i) {
      ProductSum sum;
      sum.add(numerators[i], denominators[half + i]);
      sum.add(numerators[half + i], denominators[i]);
      out[i] = sum.value();
    }
  }

  std::span<const Fp> points_;
  std::span<const PowerSumLane> lanes_;
  size_t size_;
  Vector<Fp> values_;
  Vector<Fp> scratch_;
};

}  // namespace

void add_scattered_sums(std::span<const Fp> points, std::span<const PowerSumLane> lanes) {
  size_t length = 0;
  size_t total = 0;
  for (const PowerSumLane& lane : lanes) {
    length = std::max(length, lane.sums.size());
    total += lane.sums.size();
  }
  const bool in_vectors =
      total >= kVectorSums && points.size() >= kGroup && LimbProducts::available();
  if (length <= kDirectLength || points.size() <= kDirectPoints) {
    add_directly(points, lanes, total, in_vectors);
  } else {
    FractionTree(points, lanes).add_series();
  }
}

size_t scattered_batch_size(size_t length) {
  return std::max<size_t>(512, std::bit_floor(length) / 2);
}

size_t scattered_point_cost(size_t length) {
  const size_t levels = std::bit_width(length);
  return length <= kDirectLength ? 24 + length / 2 : 2 * levels * levels;
}

}  // namespace war
