#include "recovery/dense_sums.h"

#include "math/points.h"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "recovery/dense_sums.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace war::HWY_NAMESPACE {
namespace {

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<int64_t, DenseSums::kMaxLanes>;
using Limb = hn::Vec<Tag>;
constexpr size_t kLanes = hn::MaxLanes(Tag());
constexpr size_t kLimbs = DenseSums::kLimbs;
constexpr int kBits = DenseSums::kLimbBits;
constexpr size_t kStride = kLimbs * kLanes;
using Element = std::array<Limb, kLimbs>;

bool has_lanes() { return true; }

HWY_INLINE Limb low_bits(Limb a) { return hn::And(a, hn::Set(Tag(), (int64_t{1} << kBits) - 1)); }

// Both must fit 32 bits.
HWY_INLINE Limb times(Limb a, Limb b) {
  const hn::Repartition<int32_t, Tag> halves;
  return hn::MulEven(hn::BitCast(halves, a), hn::BitCast(halves, b));
}

HWY_INLINE void carry(Limb* limbs) {
#pragma GCC unroll 4
  for (size_t i = 0; i + 1 < kLimbs; ++i) {
    limbs[i + 1] = hn::Add(limbs[i + 1], hn::ShiftRight<kBits>(limbs[i]));
    limbs[i] = low_bits(limbs[i]);
  }
}

// a * twiddle / 2^130, of size below p + |a| / 8. In limbs, p is 1, 0, 0, 0 and 177 * 2^15.
HWY_INLINE Element multiply(const Element& a, const int32_t* twiddle) {
  const Limb top = hn::Set(Tag(), static_cast<int64_t>(Fp::kModulus >> (4 * kBits)));
  std::array<Limb, 2 * kLimbs> t;
  t.fill(hn::Zero(Tag()));
#pragma GCC unroll 5
  for (size_t i = 0; i < kLimbs; ++i) {
    const Limb factor =
        hn::PromoteTo(Tag(), hn::Load(hn::Rebind<int32_t, Tag>(), twiddle + i * DenseSums::kRuns));
#pragma GCC unroll 5
    for (size_t j = 0; j < kLimbs; ++j) t[i + j] = hn::Add(t[i + j], times(a[j], factor));
    t[i + 1] = hn::Add(t[i + 1], hn::ShiftRight<kBits>(t[i]));
    t[i + 4] = hn::Sub(t[i + 4], times(low_bits(t[i]), top));
  }
  carry(&t[kLimbs]);
  return {t[5], t[6], t[7], t[8], t[9]};
}

// Values start below p and at most double with each level, so the top limb of the last difference
// is below 2^8 * p / 2^104 < 2^31. The other limbs stay below 2^31 because one level carries them.
template <size_t kLength>
void transform(int64_t* data, size_t node, const int32_t* twiddles) {
  constexpr size_t kHalf = kLength / 2;
  if constexpr (kHalf > 1) {
    transform<kHalf>(data, 2 * node, twiddles);
    transform<kHalf>(data + kHalf * kStride, 2 * node + 1, twiddles);
  }
  for (int64_t* low = data; low != data + kHalf * kStride; low += kStride) {
    int64_t* high = low + kHalf * kStride;
    Element sum;
    Element difference;
#pragma GCC unroll 5
    for (size_t i = 0; i < kLimbs; ++i) {
      const Limb a = hn::Load(Tag(), low + i * kLanes);
      const Limb b = hn::Load(Tag(), high + i * kLanes);
      sum[i] = hn::Add(a, b);
      difference[i] = hn::Sub(a, b);
    }
    if constexpr (kLength == 16) carry(sum.data());
    const Element product = multiply(difference, twiddles + node * kLimbs * DenseSums::kRuns);
#pragma GCC unroll 5
    for (size_t i = 0; i < kLimbs; ++i) {
      hn::Store(sum[i], Tag(), low + i * kLanes);
      hn::Store(product[i], Tag(), high + i * kLanes);
    }
  }
}

void sum_runs(DenseSums::Words& words, size_t count, const int32_t* twiddles) {
  for (size_t run = 0; run < DenseSums::kRuns; run += kLanes) {
    for (size_t t = 0; t < DenseSums::kRunLength; ++t) {
      const Limb low = hn::Load(Tag(), &words.low[t * DenseSums::kRuns + run]);
      const Limb high = hn::Load(Tag(), &words.high[t * DenseSums::kRuns + run]);
      const Limb middle =
          hn::Or(hn::And(hn::ShiftRight<52>(low), hn::Set(Tag(), 4095)), hn::ShiftLeft<12>(high));
      const Element limbs{low_bits(low), low_bits(hn::ShiftRight<26>(low)), low_bits(middle),
                          low_bits(hn::ShiftRight<14>(high)), hn::ShiftRight<40>(high)};
#pragma GCC unroll 5
      for (size_t i = 0; i < kLimbs; ++i)
        hn::Store(limbs[i], Tag(), &words.work[t * kStride + i * kLanes]);
    }
    transform<DenseSums::kRunLength>(words.work.data(), 1, twiddles + run);
    for (size_t i = 0; i < count * kLimbs; ++i) {
      words.sums[i] += hn::GetLane(hn::SumOfLanes(Tag(), hn::Load(Tag(), &words.work[i * kLanes])));
    }
  }
}

#else

bool has_lanes() { return false; }
void sum_runs(DenseSums::Words& /*words*/, size_t /*count*/, const int32_t* /*twiddles*/) {
  std::abort();
}

#endif

}  // namespace
}  // namespace war::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace war {

HWY_EXPORT(has_lanes);
HWY_EXPORT(sum_runs);

namespace {

// By node, limb and run. Node 1 is a run's root, and the children of node i are 2i and 2i + 1.
struct Twiddles {
  alignas(64) std::array<int32_t, DenseSums::kSpanLength * DenseSums::kLimbs> limbs{};

  Twiddles() {
    for (size_t node = 1; node < DenseSums::kRunLength; ++node) {
      for (size_t run = 0; run < DenseSums::kRuns; ++run) {
        const size_t level_start = std::bit_floor(node);
        // The representation has a factor of 2^128, and the kernel divides by 2^130.
        UInt128 rest =
            (point_of(2 * (run * level_start + node - level_start)) * Fp::of(4)).representation();
        for (size_t limb = 0; limb < DenseSums::kLimbs; ++limb, rest >>= DenseSums::kLimbBits) {
          limbs[(node * DenseSums::kLimbs + limb) * DenseSums::kRuns + run] =
              static_cast<int32_t>(rest % (1U << DenseSums::kLimbBits));
        }
      }
    }
  }
};

}  // namespace

bool DenseSums::available() { return HWY_DYNAMIC_DISPATCH(has_lanes)(); }

void DenseSums::finish(std::span<Fp> sums) {
  static const Twiddles twiddles;
  HWY_DYNAMIC_DISPATCH(sum_runs)(words_, sums.size(), twiddles.limbs.data());
  constexpr Fp kTopPlace = Fp::of(Int128{1} << (4 * kLimbBits));
  for (size_t j = 0; j < sums.size(); ++j) {
    const int64_t* limbs = &words_.sums[j * kLimbs];
    Int128 lower = 0;
    for (size_t i = kLimbs - 1; i-- > 0;) lower = (lower << kLimbBits) + limbs[i];
    sums[j] += Fp::over_radix(lower) + Fp::over_radix(limbs[kLimbs - 1]) * kTopPlace;
  }
  words_.low.fill(0);
  words_.high.fill(0);
  words_.sums.fill(0);
}

}  // namespace war
#endif
