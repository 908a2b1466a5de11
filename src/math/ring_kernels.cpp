#include "math/ring_kernels.h"

#include "math/ring_tables.h"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/ring_kernels.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>

#include "math/ring_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace war::HWY_NAMESPACE {
namespace {

// Reduces the integer polynomial modulo each lane's prime and its X^1024 - constant. The sum of up
// to 16 products is within 2^33 * q of zero, so the result, with 2q added, lies in [0, 5q].
void fold_coefficients(const RingCoefficients& coefficients, uint32_t* HWY_RESTRICT out) {
  const RingTables& tables = ring_tables();
  const size_t planes = coefficients.planes();
  for (size_t lane = 0; lane < kRowLanes; lane += lane_count()) {
    const Words q = load(tables.prime, lane);
    const Words negated_inverse = load(tables.negated_inverse, lane);
    const int32_t* digits = coefficients.digits();
    for (size_t row = 0; row < kRingRows; ++row, digits += 4) {
      Longs even = no_products();
      Longs odd = no_products();
      for (size_t plane = 0; plane < planes; ++plane) {
#pragma GCC unroll 4
        for (size_t m = 0; m < 4; ++m) {
          add_signed_products(digits[plane * kRingDegree + m], load(tables.fold[plane][m], lane),
                              even, odd);
        }
      }
      const Words reduced = montgomery_reduce(even, odd, q, negated_inverse);
      store(hn::Add(reduced, hn::Add(q, q)), out + row * kRowLanes + lane);
    }
  }
}

// Adds at most 2q to the bound on both values.
HWY_INLINE void butterfly(Words& a, Words& b, const ShoupFactor& twiddle, size_t lane, Words q) {
  const Words product = shoup_multiply(b, twiddle, lane, q);
  b = hn::Sub(hn::Add(a, hn::Add(q, q)), product);
  a = hn::Add(a, product);
}

// Two levels at once: joins transforms of length `quarter` into transforms four times as long.
template <bool kLast>
void join_quarters(uint32_t* data, size_t rows, size_t quarter) {
  const RingTables& tables = ring_tables();
  const size_t stride = quarter * kRowLanes;
  for (size_t group = 0; group < rows; group += 4 * quarter) {
    for (size_t j = 0; j < quarter; ++j) {
      for (size_t lane = 0; lane < kRowLanes; lane += lane_count()) {
        const Words q = load(tables.prime, lane);
        uint32_t* at = data + (group + j) * kRowLanes + lane;
        Words a = load(at);
        Words b = load(at + stride);
        Words c = load(at + 2 * stride);
        Words d = load(at + 3 * stride);
        butterfly(a, b, tables.twiddle[quarter + j], lane, q);
        butterfly(c, d, tables.twiddle[quarter + j], lane, q);
        butterfly(a, c, tables.twiddle[2 * quarter + j], lane, q);
        butterfly(b, d, tables.twiddle[3 * quarter + j], lane, q);
        store(kLast ? reduce_any(a, q) : a, at);
        store(kLast ? reduce_any(b, q) : b, at + stride);
        store(kLast ? reduce_any(c, q) : c, at + 2 * stride);
        store(kLast ? reduce_any(d, q) : d, at + 3 * stride);
      }
    }
  }
}

// Ten levels take the bound from 5q to 25q, below 2^32, with no reduction in between.
void transform(const RingCoefficients& coefficients, RingElement& out) {
  constexpr size_t kCachedRows = kRingRows / 4;
  uint32_t* data = out.residues.data();
  fold_coefficients(coefficients, data);
  for (size_t first = 0; first < kRingRows; first += kCachedRows) {
    for (size_t quarter = 1; quarter < kCachedRows; quarter *= 4) {
      join_quarters<false>(data + first * kRowLanes, kCachedRows, quarter);
    }
  }
  join_quarters<true>(data, kRingRows, kCachedRows);
}

void add(RingElement& sum, const RingElement& addend) {
  const Row& primes = ring_tables().prime;
  for (size_t at = 0; at < kRingResidues; at += lane_count()) {
    const Words total = hn::Add(load(&sum.residues[at]), load(&addend.residues[at]));
    store(reduce_once(total, load(primes, at % kRowLanes)), &sum.residues[at]);
  }
}

void scale(const Residues& in, const ShoupFactor& factor, Residues& out) {
  const Row& primes = ring_tables().prime;
  for (size_t at = 0; at < kRingResidues; at += lane_count()) {
    const Words q = load(primes, at % kRowLanes);
    store(reduce_once(shoup_multiply(load(&in[at]), factor, at % kRowLanes, q), q), &out[at]);
  }
}

// Multiplies the `count` coefficients in `value` by c0 + c1 * Y and adds the addend, for the lanes
// at `at`. Inputs below 4q give products below 8q^2, which reduce to less than 1.25q; with the
// addend that is less than 2.25q.
HWY_INLINE void horner_step(Row* HWY_RESTRICT value, size_t count, const HornerStep& step,
                            size_t at, Words q, Words negated_inverse) {
  const Words c0 = load(&(*step.factor)[0].residues[at]);
  const Words c1 = load(&(*step.factor)[1].residues[at]);
  Longs even = no_products();
  Longs odd = no_products();
  for (size_t i = 0; i <= count; ++i) {
    const Words coefficient = i < count ? load(value[i], 0) : hn::Zero(WordTag());
    add_products(coefficient, c0, even, odd);
    Words result = montgomery_reduce(even, odd, q, negated_inverse);
    if (step.addend != nullptr) result = hn::Add(result, load(&step.addend[i].residues[at]));
    store(result, value[i].lanes.data());
    even = no_products();
    odd = no_products();
    add_products(coefficient, c1, even, odd);
  }
}

void horner(const RingElement& start, std::span<const HornerStep> steps, RingElement* out) {
  const RingTables& tables = ring_tables();
  std::array<Row, kMaxHornerSteps + 1> value{};
  for (size_t at = 0; at < kRingResidues; at += lane_count()) {
    const Words q = load(tables.prime, at % kRowLanes);
    const Words negated_inverse = load(tables.negated_inverse, at % kRowLanes);
    store(load(&start.residues[at]), value[0].lanes.data());
    size_t count = 1;
    for (const HornerStep& step : steps) {
      horner_step(value.data(), count++, step, at, q, negated_inverse);
    }
    for (size_t i = 0; i < count; ++i) {
      store(reduce_once(reduce_once(load(value[i], 0), q), q), &out[i].residues[at]);
    }
  }
}

}  // namespace
}  // namespace war::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace war {

HWY_EXPORT(transform);
HWY_EXPORT(add);
HWY_EXPORT(scale);
HWY_EXPORT(horner);

void ring_transform(const RingCoefficients& coefficients, RingElement& out) {
  HWY_DYNAMIC_DISPATCH(transform)(coefficients, out);
}

void ring_add(RingElement& sum, const RingElement& addend) {
  HWY_DYNAMIC_DISPATCH(add)(sum, addend);
}

void ring_scale(RingElement& element, Int128 factor) {
  HWY_DYNAMIC_DISPATCH(scale)(element.residues, shoup_factor(factor), element.residues);
}

void ring_prepare(const RingElement& element, RingMultiplier& out) {
  static const ShoupFactor radix = shoup_factor(Int128{1} << 32);
  HWY_DYNAMIC_DISPATCH(scale)(element.residues, radix, out.residues);
}

void ring_horner(const RingElement& start, std::span<const HornerStep> steps, RingElement* out) {
  HWY_DYNAMIC_DISPATCH(horner)(start, steps, out);
}

}  // namespace war
#endif
