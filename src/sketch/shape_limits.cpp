#include "sketch/shape_limits.h"

#include <algorithm>
#include <limits>

#include "math/field.h"
#include "sketch/parameters.h"

namespace war {
namespace {

constexpr size_t kMaxCells = size_t{1} << 32;
// Cells times rank, over all the matrices that are decoded.
constexpr size_t kMaxWork = size_t{1} << 36;

void require_order(size_t order) {
  if (order < 2 || order > kMaxOrder) {
    throw Error(ErrorCode::kBadParameter,
                concat("a shape must have 2 to ", kMaxOrder, " modes, not ", order));
  }
}

void require_bound(int64_t bound) {
  if (bound < 1) {
    throw Error(ErrorCode::kBadParameter,
                concat("each size in a shape must be at least 1, not ", bound));
  }
  if (bound > std::numeric_limits<int32_t>::max()) {
    throw Error(ErrorCode::kTooLarge, concat("a size of ", bound, " is too large to decode"));
  }
}

}  // namespace

Shape shape_with_bounds(std::span<const int64_t> bounds) {
  require_order(bounds.size());
  Shape shape;
  for (const int64_t bound : bounds) {
    require_bound(bound);
    shape.sizes[shape.order++] = static_cast<uint32_t>(bound + 1);
  }
  return shape;
}

void validate_shape(const Shape& shape, size_t rank) {
  const auto require_at_most = [&](size_t amount, size_t limit, const char* what) {
    if (amount <= limit) return;
    throw Error(ErrorCode::kTooLarge,
                concat("shape ", shape_text(shape), " is too large to decode at r = ", rank),
                concat("It needs at least ", amount, " ", what, ", and the limit is ", limit, "."),
                "Use a smaller r, number the indexes densely, or sketch it in pieces.");
  };
  require_order(shape.order);
  size_t cells = 1;
  for (const size_t size : shape.modes()) {
    require_bound(static_cast<int64_t>(size) - 1);
    require_at_most(cells *= size, kMaxCells, "cells");
  }
  size_t matrices = 1;
  size_t work = 0;
  for (const Fold& fold : folds_of(shape, rank)) {
    require_at_most(work += matrices * fold.shape().cells() * fold.rank(), kMaxWork,
                    "decoding steps");
    const size_t lane_bytes = fold.folded().cells() * sizeof(Fp);
    require_at_most(fold.lanes() * lane_bytes, kMaxSyndromeBytes, "bytes for one table");
    matrices *= fold.lanes();
    if (fold.folded().order == 1)
      require_at_most(matrices * lane_bytes, kMaxSyndromeBytes, "bytes of syndrome");
  }
}

std::string shape_text(const Shape& shape) {
  std::string text;
  for (const uint32_t size : shape.modes())
    text += concat(text.empty() ? "" : " x ", int64_t{size} - 1);
  return text;
}

}  // namespace war
