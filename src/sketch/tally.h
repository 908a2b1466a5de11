// What a sketch knows exactly about its rows, apart from the vector that they sum to.
#pragma once

#include <limits>

#include "sketch/parameters.h"

namespace war {

// The number units / 10^scale, at the least scale that can hold it.
struct Weight {
  Int128 units = 0;
  unsigned scale = 0;
};

// PostgreSQL's numeric type has at most this many decimal places.
inline constexpr unsigned kMaxScale = 16383;
inline constexpr uint64_t kMaxRows = std::numeric_limits<int64_t>::max();

// Above every budget. It stands in for weights that are too large to represent.
inline constexpr Int128 kHugeUnits = Int128{1} << 110;

// units * 10^places, or +-kHugeUnits if it is at least that.
Int128 shifted(Int128 units, unsigned places);

// Whether a row joins the sketch or, having joined it, leaves again as a window frame moves.
enum class Direction { kEnter, kLeave };

// None of this depends on the order of the rows, so neither do a sketch's bytes.
struct Tally {
  // The sum of |weight| * 10^scale * unit cost. Always below the budget's limit.
  UInt128 cost = 0;
  uint64_t rows = 0;
  // The union of the bits of the keys, zigzagged. It bounds how many keys there can be.
  uint64_t key_bits = 0;
  // The vector is the totals times 10^scale. It is the greatest scale among the weights.
  unsigned scale = 0;

  void count(UInt128 row_cost, uint64_t row_key_bits, Direction direction) {
    if (direction == Direction::kEnter) {
      cost += row_cost;
      rows += 1;
      key_bits |= row_key_bits;
    } else {
      cost -= row_cost;
      rows -= 1;
    }
  }

  // The cost at a scale that is no coarser, which may be past the budget.
  UInt128 cost_at(unsigned finer_scale) const {
    return static_cast<UInt128>(shifted(static_cast<Int128>(cost), finer_scale - scale));
  }

  unsigned key_width() const { return static_cast<unsigned>(std::bit_width(key_bits)); }

  // Roughly the sum of |weight| at a scale that is no coarser, for error messages.
  double weight_at(unsigned finer_scale, const Budget& budget) const;

  bool within(const Parameters& parameters, const Budget& budget) const {
    return cost < budget.limit() && rows <= kMaxRows && key_width() <= parameters.hash.key_width;
  }
  // Says why it is not within its limits. `weight` is what the budget was asked to hold.
  [[noreturn]] void reject(const Parameters& parameters, double weight) const;
};

// The tally of the rows of both. Throws past the budget.
Tally combined(const Tally& left, const Tally& right, const Parameters& parameters);

}  // namespace war
