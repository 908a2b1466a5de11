#include "recovery/limb_products.h"

#include <array>

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "recovery/limb_products.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace war::HWY_NAMESPACE {
namespace {

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2

namespace hn = hwy::HWY_NAMESPACE;

bool has_wide_lanes() { return true; }

// `out` gets nine places for each column, by place.
void sum_places(std::span<const uint32_t> vector, const uint32_t* table, size_t columns,
                uint64_t* out) {
  const hn::CappedTag<uint64_t, 8> longs;
  const hn::Repartition<uint32_t, decltype(longs)> words;
  const hn::Rebind<uint32_t, decltype(longs)> limbs;
  for (size_t column = 0; column < columns; column += hn::Lanes(longs)) {
    std::array<hn::Vec<decltype(longs)>, 9> places;
    places.fill(hn::Zero(longs));
    for (size_t row = 0; row < vector.size(); row += 5) {
#pragma GCC unroll 5
      for (size_t i = 0; i < 5; ++i) {
        const auto limb = hn::BitCast(
            words,
            hn::PromoteTo(longs,
                          hn::LoadU(limbs, table + (row + i) * LimbProducts::kColumns + column)));
#pragma GCC unroll 5
        for (size_t j = 0; j < 5; ++j)
          places[i + j] =
              hn::Add(places[i + j], hn::MulEven(limb, hn::Set(words, vector[row + j])));
      }
    }
#pragma GCC unroll 9
    for (size_t place = 0; place < 9; ++place)
      hn::StoreU(places[place], longs, out + place * LimbProducts::kColumns + column);
  }
}

#else

bool has_wide_lanes() { return false; }
void sum_places(std::span<const uint32_t> /*vector*/, const uint32_t* /*table*/, size_t /*columns*/,
                uint64_t* /*out*/) {
  std::abort();
}

#endif

}  // namespace
}  // namespace war::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace war {

HWY_EXPORT(has_wide_lanes);
HWY_EXPORT(sum_places);

namespace {

constexpr size_t kLimbs = 5;
constexpr unsigned kLimbBits = 26;

void cut(Fp element, uint32_t* limbs, size_t stride) {
#pragma GCC unroll 5
  for (size_t i = 0; i < kLimbs; ++i) {
    limbs[i * stride] =
        static_cast<uint32_t>(element.representation() >> (kLimbBits * i)) % (1U << kLimbBits);
  }
}

}  // namespace

bool LimbProducts::available() { return HWY_DYNAMIC_DISPATCH(has_wide_lanes)(); }

LimbProducts::LimbProducts(std::span<const Fp> columns)
    : table_(columns.size() * kLimbs), vector_(table_.size() / kColumns) {
  const size_t rows = columns.size() / kColumns;
  for (size_t row = 0; row < rows; ++row) {
    for (size_t column = 0; column < kColumns; ++column) {
      cut(columns[column * rows + row], &table_[row * kLimbs * kColumns + column], kColumns);
    }
  }
}

void LimbProducts::add(std::span<const Fp> vector, std::span<Fp> sums) {
  // Each third of a sum is below 2^117. Both factors carried 2^128, and one of those must go.
  static constexpr Fp kStep = Fp::of(Int128{1} << (3 * kLimbBits));
  static constexpr std::array kThirds{Fp::over_radix(1), Fp::over_radix(1) * kStep,
                                      Fp::over_radix(1) * kStep * kStep};
  for (size_t row = 0; row < vector.size(); ++row) cut(vector[row], &vector_[row * kLimbs], 1);
  std::array<uint64_t, 9 * kColumns> places;
  HWY_DYNAMIC_DISPATCH(sum_places)(vector_, table_.data(), sums.size(), places.data());
  for (size_t column = 0; column < sums.size(); ++column) {
    std::array<Fp, 3> thirds;
    for (size_t third = 0; third < thirds.size(); ++third) {
      const uint64_t* place = &places[3 * third * kColumns + column];
      thirds[third] = Fp::over_radix(place[0] + (Int128{place[kColumns]} << kLimbBits) +
                                     (Int128{place[2 * kColumns]} << (2 * kLimbBits)));
    }
    sums[column] += dot(thirds, kThirds);
  }
}

}  // namespace war
#endif
