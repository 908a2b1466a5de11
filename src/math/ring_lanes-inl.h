// Modular arithmetic on vectors of 32-bit lanes, each with its own prime q < 2^27.
//
// Highway includes this once for each instruction set, hence the toggling guard.
#if defined(WAR_MATH_RING_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef WAR_MATH_RING_LANES_INL_H
#undef WAR_MATH_RING_LANES_INL_H
#else
#define WAR_MATH_RING_LANES_INL_H
#endif

#include <hwy/highway.h>

#include "math/ring_tables.h"

HWY_BEFORE_NAMESPACE();
namespace war::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using WordTag = hn::CappedTag<uint32_t, kRowLanes>;
using Words = hn::Vec<WordTag>;

// Products are twice as wide as lanes, so they travel as two vectors: the even lanes' and the odd
// lanes'. The one-lane portable path has no odd lanes.
#if HWY_TARGET == HWY_SCALAR
using LongTag = hn::CappedTag<uint64_t, 1>;
using Longs = hn::Vec<LongTag>;

HWY_INLINE Words odd_lanes(Words /*words*/) { return hn::Zero(WordTag()); }
HWY_INLINE Words low_halves(Longs longs) {
  return hn::Set(WordTag(), static_cast<uint32_t>(hn::GetLane(longs)));
}
HWY_INLINE Words high_halves(Longs even, Longs /*odd*/) {
  return low_halves(hn::ShiftRight<32>(even));
}
#else
using LongTag = hn::Repartition<uint64_t, WordTag>;
using Longs = hn::Vec<LongTag>;

// These two leave their result in the even lanes, where MulEven reads it.
HWY_INLINE Words low_halves(Longs longs) { return hn::BitCast(WordTag(), longs); }
HWY_INLINE Words odd_lanes(Words words) {
  return low_halves(hn::ShiftRight<32>(hn::BitCast(LongTag(), words)));
}
HWY_INLINE Words high_halves(Longs even, Longs odd) {
  return hn::OddEven(hn::BitCast(WordTag(), odd), low_halves(hn::ShiftRight<32>(even)));
}
#endif

HWY_INLINE size_t lane_count() { return hn::Lanes(WordTag()); }
HWY_INLINE Words load(const uint32_t* from) { return hn::Load(WordTag(), from); }
HWY_INLINE Words load(const Row& row, size_t lane) { return load(&row.lanes[lane]); }
HWY_INLINE void store(Words words, uint32_t* to) { hn::Store(words, WordTag(), to); }
HWY_INLINE Longs no_products() { return hn::Zero(LongTag()); }

HWY_INLINE void add_products(Words a, Words b, Longs& even, Longs& odd) {
  even = hn::Add(even, hn::MulEven(a, b));
  odd = hn::Add(odd, hn::MulEven(odd_lanes(a), odd_lanes(b)));
}

// The sums are two's complement.
HWY_INLINE void add_signed_products(int32_t a, Words b, Longs& even, Longs& odd) {
  const hn::RebindToSigned<WordTag> tag;
  const auto factor = hn::Set(tag, a);
  even = hn::Add(even, hn::BitCast(LongTag(), hn::MulEven(factor, hn::BitCast(tag, b))));
  odd = hn::Add(odd, hn::BitCast(LongTag(), hn::MulEven(factor, hn::BitCast(tag, odd_lanes(b)))));
}

// T / 2^32 modulo q, in [T / 2^32, T / 2^32 + q).
HWY_INLINE Words montgomery_reduce(Longs even, Longs odd, Words q, Words negated_inverse) {
  const Words even_digit = low_halves(hn::MulEven(low_halves(even), negated_inverse));
  const Words odd_digit = low_halves(hn::MulEven(low_halves(odd), odd_lanes(negated_inverse)));
  return high_halves(hn::Add(even, hn::MulEven(even_digit, q)),
                     hn::Add(odd, hn::MulEven(odd_digit, odd_lanes(q))));
}

// Any 32-bit input; the result is in [0, 2q).
HWY_INLINE Words shoup_multiply(Words a, const ShoupFactor& by, size_t lane, Words q) {
  const Words quotient = load(by.quotient, lane);
  const Words estimate =
      high_halves(hn::MulEven(a, quotient), hn::MulEven(odd_lanes(a), odd_lanes(quotient)));
  return hn::Sub(hn::Mul(a, load(by.factor, lane)), hn::Mul(estimate, q));
}

// Subtracts q from the lanes that have reached it.
HWY_INLINE Words reduce_once(Words a, Words q) { return hn::Min(a, hn::Sub(a, q)); }

// Any 32-bit input; the result is in [0, q). Each prime is within 2^18 of 2^27, so the first step
// leaves less than 2^27 + 31 * 2^18 < 2q.
HWY_INLINE Words reduce_any(Words a, Words q) {
  return reduce_once(hn::Sub(a, hn::Mul(hn::ShiftRight<kResidueBits>(a), q)), q);
}

}  // namespace war::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
