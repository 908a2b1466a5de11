#include "recovery/thin_sums.h"

#include "math/points.h"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "recovery/thin_sums.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace war::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Eight sums at a time stay in registers. `out` gets four 64-bit sums for each of the sums from
// `first` on.
void sum_limbs(std::span<const ThinSums::Digit> digits, const RootTable& table, uint32_t first,
               uint64_t* out) {
  const hn::CappedTag<uint64_t, 4> longs;
  const hn::Rebind<uint32_t, decltype(longs)> limbs;
  using Sum = hn::Vec<decltype(longs)>;
  const auto* roots = reinterpret_cast<const uint32_t*>(table.limbs.data());
  const size_t mask = 4 * table.limbs.size() - 1;
  for (size_t limb = 0; limb < 4; limb += hn::Lanes(longs)) {
    Sum s0 = hn::Zero(longs), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
    for (const ThinSums::Digit& digit : digits) {
      size_t at = 4 * (digit.exponent + digit.step * first);
      const auto add_next = [&](Sum& sum) HWY_ATTR {
        const auto root = hn::LoadU(limbs, roots + limb + (at & mask));
#if HWY_TARGET == HWY_SCALAR
        sum = hn::Add(sum, hn::MulEven(root, hn::Set(limbs, digit.magnitude)));
#else
        const hn::Repartition<uint32_t, decltype(longs)> words;
        sum = hn::Add(sum, hn::MulEven(hn::BitCast(words, hn::PromoteTo(longs, root)),
                                       hn::Set(words, digit.magnitude)));
#endif
        at += 4 * digit.step;
      };
      add_next(s0), add_next(s1), add_next(s2), add_next(s3);
      add_next(s4), add_next(s5), add_next(s6), add_next(s7);
    }
    uint64_t* to = out + limb;
    const auto store_next = [&](Sum sum) HWY_ATTR {
      hn::StoreU(sum, longs, to);
      to += 4;
    };
    store_next(s0), store_next(s1), store_next(s2), store_next(s3);
    store_next(s4), store_next(s5), store_next(s6), store_next(s7);
  }
}

}  // namespace
}  // namespace war::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace war {

HWY_EXPORT(sum_limbs);

namespace {

constexpr size_t kSumsAtOnce = 8;

}  // namespace

RootTable::RootTable(unsigned log2) {
  const size_t order = size_t{1} << log2;
  limbs.reserve(order);
  exponent.reserve(order);
  const Fp zeta = point_of(order / 2);
  Fp power = Fp::one();
  for (size_t i = 0; i < order; ++i, power *= zeta) {
    const auto limb = [&](int place) {
      return static_cast<uint32_t>(power.representation() >> (32 * place));
    };
    limbs.push_back({limb(0), limb(1), limb(2), limb(3)});
    exponent.push_back(static_cast<uint32_t>(reverse_bits(i, log2)));
    if (i % 65536 == 65535) poll();
  }
}

void ThinSums::finish() {
  for (size_t place = 0; place < groups_.size(); ++place) {
    if (groups_[place].count != 0) flush(place);
  }
}

void ThinSums::flush(size_t place) {
  Group& group = groups_[place];
  static constexpr std::array kPlaceValues{Fp::one(), Fp::of(1 << kDigitBits),
                                           Fp::of(Int128{1} << (2 * kDigitBits))};
  std::array<uint64_t, 4 * kSumsAtOnce> limbs{};
  for (size_t first = 0; first < sums_.size(); first += kSumsAtOnce) {
    HWY_DYNAMIC_DISPATCH(sum_limbs)
    ({group.digits.data(), group.count}, roots_, static_cast<uint32_t>(first), limbs.data());
    for (size_t j = 0; j < kSumsAtOnce && first + j < sums_.size(); ++j) {
      const uint64_t* limb = &limbs[4 * j];
      const Fp sum = WordSum(limb[0] + (UInt128{limb[1]} << 32), limb[2] + (UInt128{limb[3]} << 32))
                         .over_radix();
      sums_[first + j] += place == 0 ? sum : sum * kPlaceValues[place];
    }
  }
  group.count = 0;
}

}  // namespace war
#endif
