// The first 256 power sums of a dense span of 4,096 indexes: its 16 runs are transformed side by
// side, in the lanes of wide vectors.
#pragma once

#include <array>
#include <span>

#include "math/field.h"
#include "support/host.h"

namespace war {

class DenseSums : public Hosted {
 public:
  static constexpr size_t kRunLength = 256;
  static constexpr size_t kRuns = 16;
  static constexpr size_t kSpanLength = kRuns * kRunLength;

  // A field element is five limbs of 26 bits, of which the last is signed.
  static constexpr size_t kLimbs = 5;
  static constexpr int kLimbBits = 26;
  static constexpr size_t kMaxLanes = 8;

  struct Words {
    // The values by place in the run, then by run.
    alignas(64) std::array<int64_t, kSpanLength> low{};
    alignas(64) std::array<int64_t, kSpanLength> high{};
    alignas(64) std::array<int64_t, kRunLength * kLimbs * kMaxLanes> work{};
    std::array<int64_t, kRunLength * kLimbs> sums{};
  };

  // False on CPUs with fewer than four 64-bit lanes, where ntt_power_sums() is faster.
  static bool available();

  // An offset's total stays below 2^126 in size.
  void add(size_t offset, Int128 value) {
    const size_t at = offset % kRunLength * kRuns + offset / kRunLength;
    const UInt128 total =
        join_words(static_cast<uint64_t>(words_.high[at]), static_cast<uint64_t>(words_.low[at])) +
        static_cast<UInt128>(value);
    words_.low[at] = static_cast<int64_t>(low_word(total));
    words_.high[at] = static_cast<int64_t>(high_word(total));
  }

  // Adds the sum of value * alpha(offset)^j / radix to sums[j], and starts afresh.
  void finish(std::span<Fp> sums);

 private:
  Words words_;
};

}  // namespace war
