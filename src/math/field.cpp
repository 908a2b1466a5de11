#include "math/field.h"

#include "support/host.h"

namespace war {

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
