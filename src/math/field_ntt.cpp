#include "math/field_ntt.h"

#include <algorithm>
#include <vector>

#include "math/points.h"
#include "support/host.h"

namespace war {
namespace {

// Transforms up to this length fit the first-level cache and go level by level.
constexpr size_t kCacheLength = 1024;

// Node i of the transform's tree splits z^2h - alpha(i) into z^h - alpha(2i) and z^h + alpha(2i),
// whatever h is, so one table serves every length. It grows to half the longest transform so far.
const Fp* twiddles(size_t count) {
  static std::vector<Fp> table{Fp::one()};
  if (table.size() < count) table.reserve(std::bit_ceil(count));
  while (table.size() < count) {
    const size_t known = table.size();
    const Fp step = point_of(2 * known);
    for (size_t i = 0; i < known; ++i) table.push_back(table[i] * step);
  }
  return table.data();
}

void add_and_subtract(Fp* low, size_t half) {
  for (Fp* end = low + half; low != end; ++low) {
    const Fp a = low[0];
    const Fp b = low[half];
    low[0] = a + b;
    low[half] = a - b;
  }
}

// One level of `count` consecutive nodes, of which the first is `node`.
template <bool kTransposed>
void butterflies(Fp* data, size_t half, size_t node, size_t count, const Fp* twiddle) {
  for (const size_t last = node + count; node < last; ++node, data += 2 * half) {
    if (node == 0) {
      add_and_subtract(data, half);
      continue;
    }
    const Fp factor = twiddle[node];
    for (Fp* low = data; low != data + half; ++low) {
      const Fp a = low[0];
      if constexpr (kTransposed) {
        const Fp b = low[half];
        low[0] = a + b;
        low[half] = (a - b) * factor;
      } else {
        const Fp b = low[half] * factor;
        low[0] = a + b;
        low[half] = a - b;
      }
    }
  }
}

template <bool kTransposed>
void transform(Fp* data, size_t length, size_t node, const Fp* twiddle) {
  if (length <= kCacheLength) {
    const unsigned levels = exact_log2(length);
    for (unsigned step = 0; step < levels; ++step) {
      const unsigned depth = kTransposed ? levels - 1 - step : step;
      butterflies<kTransposed>(data, length >> (depth + 1), node << depth, size_t{1} << depth,
                               twiddle);
    }
    return;
  }
  const size_t half = length / 2;
  if constexpr (!kTransposed) butterflies<false>(data, half, node, 1, twiddle);
  transform<kTransposed>(data, half, 2 * node, twiddle);
  transform<kTransposed>(data + half, half, 2 * node + 1, twiddle);
  if constexpr (kTransposed) butterflies<true>(data, half, node, 1, twiddle);
  poll();
}

}  // namespace

void ntt_evaluate(std::span<Fp> data, size_t run) {
  transform<false>(data.data(), data.size(), run, twiddles((run + 1) * data.size() / 2));
}

void ntt_power_sums(std::span<Fp> data, size_t run) {
  transform<true>(data.data(), data.size(), run, twiddles((run + 1) * data.size() / 2));
}

// Over all n-th roots of unity, power sum j of the values is n times coefficient n - j.
void ntt_interpolate(std::span<Fp> data) {
  ntt_power_sums(data);
  std::reverse(data.begin() + 1, data.end());
  const Fp scale = Fp::inverse_power_of_two(exact_log2(data.size()));
  for (Fp& coefficient : data) coefficient *= scale;
}

}  // namespace war
