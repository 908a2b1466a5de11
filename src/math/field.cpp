#include "math/field.h"

#include <algorithm>

namespace war {

bool all_zero(std::span<const Fp> elements) {
  return std::ranges::all_of(elements, [](Fp element) { return element.is_zero(); });
}

Fp dot(std::span<const Fp> a, std::span<const Fp> b) {
  Fp total;
  for (size_t i = 0; i < a.size();) {
    ProductSum sum;
    for (const size_t end = std::min(a.size(), i + ProductSum::kMaxTerms); i < end; ++i)
      sum.add(a[i], b[i]);
    total += sum.value();
  }
  return total;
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
