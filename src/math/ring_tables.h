// Constants for the ring kernels.
//
// The kernels see an element as 1,024 rows of 16 lanes. Lane 4t + i of row j is the value at
// psi^(8j + 2t + 1) modulo prime i, so each lane is a transform of its own, of length 1,024. No
// kernel moves data between lanes, and every vector width gives the same bytes.
#pragma once

#include "math/ring.h"

namespace war {

inline constexpr size_t kRowLanes = 16;
inline constexpr size_t kRingRows = kRingResidues / kRowLanes;

struct alignas(64) Row {
  std::array<uint32_t, kRowLanes> lanes;
};

// A factor w with floor(w * 2^32 / q), for Shoup's multiplication.
struct ShoupFactor {
  Row factor;
  Row quotient;

  void set(size_t lane, uint32_t value);
};

struct RingTables {
  Row prime;
  // -1 / q modulo 2^32.
  Row negated_inverse;
  // fold[plane][m] = 2^(30 * plane) * X^(1024 * m) * 2^32, where X^1024 is a constant in each lane.
  std::array<std::array<Row, 4>, RingCoefficients::kMaxPlanes> fold;
  // twiddle[h + j] joins rows j and h + j of a transform of length 2h.
  std::array<ShoupFactor, kRingRows> twiddle;

  RingTables();
};

const RingTables& ring_tables();

ShoupFactor shoup_factor(Int128 value);

}  // namespace war
