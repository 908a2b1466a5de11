#include "math/field.h"

#include <algorithm>

namespace war {
namespace {

struct WideSum {
  uint64_t lo = 0;
  uint64_t hi = 0;
  uint64_t carries = 0;

  void add(uint64_t a, uint64_t b) {
#ifdef WAR_FIELD_X86
    field_x86::multiply_add(a, b, lo, hi, carries);
#else
    const UInt128 sum = join_words(hi, lo) + wide_product(a, b);
    carries += sum < join_words(hi, lo) ? 1U : 0U;
    lo = low_word(sum);
    hi = high_word(sum);
#endif
  }
};

}  // namespace

bool all_zero(std::span<const Fp> elements) {
  return std::ranges::all_of(elements, [](Fp element) { return element.is_zero(); });
}

// The word products are summed by place, in three words each, and reduced once at the end.
Fp dot(std::span<const Fp> a, std::span<const Fp> b) {
  WideSum low;
  WideSum middle;
  WideSum high;
  for (size_t i = 0; i < a.size(); ++i) {
    low.add(low_word(a[i].montgomery_), low_word(b[i].montgomery_));
    middle.add(low_word(a[i].montgomery_), high_word(b[i].montgomery_));
    middle.add(high_word(a[i].montgomery_), low_word(b[i].montgomery_));
    high.add(high_word(a[i].montgomery_), high_word(b[i].montgomery_));
  }
  const UInt128 second = UInt128{low.hi} + middle.lo;
  const UInt128 third = UInt128{low.carries} + middle.hi + high.lo + high_word(second);
  const UInt128 fourth = UInt128{middle.carries} + high.hi + high_word(third);
  const uint64_t fifth = high.carries + high_word(fourth);
  const Fp rest = Fp::reduce_any(join_words(low_word(fourth), low_word(third)),
                                 join_words(low_word(second), low.lo));
  return fifth == 0 ? rest : rest + Fp::of(fifth);
}

void invert_all(std::span<Fp> elements) {
  Vector<Fp> before(elements.size());
  Fp product = Fp::one();
  for (size_t i = 0; i < elements.size(); ++i) {
    before[i] = product;
    product *= elements[i];
  }
  Fp inverse = product.inverse();
  for (size_t i = elements.size(); i-- > 0;) {
    const Fp element = elements[i];
    elements[i] = inverse * before[i];
    inverse *= element;
  }
}

}  // namespace war
