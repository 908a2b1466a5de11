#include "sketch/verifier.h"

namespace war {

Verifier::Verifier(const Sketch& sketch)
    : budget_(sketch.parameters.budget()),
      key_width_(sketch.parameters.hash.key_width),
      allowance_(sketch.tally.cost),
      cost_(budget_.cost(0, sketch.null_total)),
      difference_(sketch.compact->digest().clone()) {
  difference_->multiply(-1);
  update_ = difference_->update();
}

bool Verifier::add(std::span<const Term> terms) {
  for (size_t i = 0; i < terms.size() && cost_ <= allowance_; ++i) {
    const unsigned width = index_width(terms[i].index);
    cost_ += width <= key_width_ ? budget_.cost(width, terms[i].value) : budget_.limit();
  }
  if (cost_ > allowance_) return false;
  update_->add(terms);
  return true;
}

bool Verifier::add(const KeyedTerms& terms) {
  for (size_t i = 0; i < terms.size() && cost_ <= allowance_; ++i) {
    cost_ += budget_.cost(0, terms.value(i));
    difference_->add_key(terms.key(i), terms.value(i));
  }
  return cost_ <= allowance_;
}

bool Verifier::matches() {
  if (cost_ > allowance_) return false;
  update_->finish();
  return difference_->is_zero();
}

}  // namespace war
